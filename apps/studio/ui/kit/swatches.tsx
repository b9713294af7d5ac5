/** A style in small: its accents on its background. */
export function Swatches({ colors: [background, text, ...accents] }: { colors: string[] }) {
  return (
    <span className="swatches" style={{ background, color: text }} aria-hidden>
      {[...new Set(accents)].slice(0, 3).map((color) => (
        <i key={color} style={{ background: color }} />
      ))}
    </span>
  );
}
