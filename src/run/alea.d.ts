// @types/seedrandom describes only the package's main file, which would bring in Node's crypto.
declare module "seedrandom/lib/alea.js" {
  type State = Record<"c" | "s0" | "s1" | "s2", number>;

  export default function alea(
    seed: string,
    options?: { state: true | State },
  ): { (): number; int32(): number; state(): State };
}
