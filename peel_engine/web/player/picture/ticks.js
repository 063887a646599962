// Ticks for a logarithmic axis.

import { raised } from "../../numbers.js";

const DIGITS = [[1, 1.5, 2, 3, 4, 5, 6, 8], [1, 2, 5], [1]];

/** At most about `most` round values between two powers of ten, each with its text. */
export function logTicks([low, high], most) {
  const digits = DIGITS.find((each) => each.length * (high - low) <= most) ?? [1];
  const ticks = [];
  for (let power = Math.floor(low); power <= high; power += Math.ceil((high - low) / most) || 1) {
    for (const digit of digits) {
      const value = Number(`${digit}e${power}`);
      const scientific = `${digit === 1 ? "" : `${digit}×`}10${raised(power)}`;
      const text = Math.abs(power) < 4 ? value.toLocaleString("en") : scientific;
      if (value >= 10 ** low && value <= 10 ** high) ticks.push({ value, text });
    }
  }
  return ticks;
}
