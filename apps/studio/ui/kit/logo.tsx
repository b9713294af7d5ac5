const url = new URL('../logo.svg', import.meta.url).href;

export function Logo() {
  return <img src={url} width={20} height={20} alt="" />;
}
