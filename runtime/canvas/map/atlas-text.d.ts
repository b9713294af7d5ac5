declare module 'world-atlas/countries-50m.json?raw' {
  const text: string;
  export default text;
}
