// What the bundler makes of the files that are not code.
declare module '*.css';

declare module '*.csv' {
  const text: string;
  export default text;
}

declare module '*.txt' {
  const text: string;
  export default text;
}
