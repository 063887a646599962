// Numbers that the browser works out itself, written as phrases.py writes them.

const DIGITS = 4;

export const raised = (power) => String(power).replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻");

const isPlain = (power) => power >= -4 && power < 6;

/** `value` as it is shown. Below a million, no digit before the point is lost. */
function rounded(value, digits) {
  const power = Number(value.toExponential(digits - 1).split("e")[1]);
  return Number(value.toPrecision(isPlain(power) ? Math.max(digits, power + 1) : digits));
}

/** For a value that is not negative. The very large and the very small get a power of ten. */
export function number(value, digits = DIGITS) {
  const shown = rounded(value, digits);
  const [mantissa, power] = shown.toExponential().split("e").map(Number);
  return isPlain(power)
    ? shown.toLocaleString("en", { maximumFractionDigits: 9 })
    : `${mantissa}×10${raised(power)}`;
}

/** Whether `number` shows all of `value`, but for the last bits. */
export const isExact = (value) => Math.abs(rounded(value, DIGITS) - value) <= 1e-12 * value;
