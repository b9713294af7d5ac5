import type { ComponentProps, CSSProperties } from 'react';

interface SliderProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  min: number;
  max: number;
  value: number;
  onChange(value: number): void;
}

export function Slider({ onChange, ...rest }: SliderProps) {
  const filled = `${((rest.value - rest.min) / (rest.max - rest.min || 1)) * 100}%`;
  return (
    <input
      type="range"
      className="slider"
      style={{ '--filled': filled } as CSSProperties}
      onChange={(event) => onChange(event.target.valueAsNumber)}
      {...rest}
    />
  );
}
