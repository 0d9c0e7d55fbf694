// Gives a number in the source the value that GDScript reads.
import type ts from 'typescript';
import { Breach } from './breach.ts';
import type { Lowered } from './scope.ts';

const MOST_DIGITS = 18;
const POWERS_OF_TEN = [1e1, 1e2, 1e4, 1e8, 1e16, 1e32, 1e64, 1e128, 1e256];

export function lowerNumber(node: ts.NumericLiteral): Lowered {
  const text = node.getText().replaceAll('_', '').toLowerCase();
  if (/^0[xb]|^\d+$/.test(text)) {
    if (BigInt(text) >= 2n ** 63n) throw new Breach(node, 'This does not fit an int.');
    return { type: 'int', code: `i64(${BigInt(text)})`, isWholeLiteral: true };
  }
  return { type: 'float', code: `f64(${readAsGodot(text).toExponential()})` };
}

/** Godot rounds at each of these steps, so a long or tiny literal is not always the nearest float. */
function readAsGodot(text: string): number {
  const [mantissa, written = '0'] = text.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).slice(0, MOST_DIGITS);
  const value = 1e9 * Number(digits.slice(0, -9)) + Number(digits.slice(-9));
  const exponent = whole.length - digits.length + Number(written);
  const scale = POWERS_OF_TEN.reduce((all, power, bit) => ((Math.abs(exponent) >> bit) & 1 ? all * power : all), 1);
  return exponent < 0 ? value / scale : value * scale;
}
