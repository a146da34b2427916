// Plain JSON turns NaN and the infinities into null, and -0 into 0. This form of it keeps them, and Float64Arrays.

/** Writes data for the queue. */
export function encode(data: unknown): string {
  return JSON.stringify(data, (_, value) => {
    if (value instanceof Float64Array) return { $float64: [...value] };
    if (ArrayBuffer.isView(value)) return Array.from(value as Float32Array);
    if (Object.is(value, -0)) return { $number: "-0" };
    return typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value;
  });
}

/** Reads what `encode` wrote. */
export function decode<Data>(text: string): Data {
  return JSON.parse(text, (_, value) => {
    if (typeof value?.$number === "string") return Number(value.$number);
    return Array.isArray(value?.$float64) ? Float64Array.from(value.$float64) : value;
  });
}
