declare module "*.lie" {
  const source: string;
  export default source;
}
