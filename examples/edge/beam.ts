const STEEL = { density: 7850, stiffness: 210e9, strength: 235e6 };

/** A steel cantilever with a load on its tip: light against stiff, without yielding. All units are SI. */
export function beam(length: number, load: number) {
  return {
    variables: { width: [0.01, 0.1], height: [0.02, 0.3] },
    objectives: { mass: "min", deflection: "min" },
    evaluate: ({ width, height }: { width: number; height: number }) => ({
      mass: STEEL.density * width * height * length,
      deflection: (4 * load * length * length * length) / (STEEL.stiffness * width * height * height * height),
      constraints: [(6 * load * length) / (width * height * height) / STEEL.strength - 1],
    }),
  } as const;
}
