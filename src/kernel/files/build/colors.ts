import { COLOR_BY_RGB, COLOR_BY_VALUE, COLOR_BY_X } from '../../layout.generated';
import { Channel, newFloats } from './channel';

/** `range` is empty for the attribute's own. `ramp` is colours, evenly spaced. */
export function mapToColors(attribute: Channel, mode: i32, range: Float32Array, ramp: Float32Array): Channel {
  if (mode === COLOR_BY_RGB) return asColors(attribute);
  const levels = findLevels(attribute, mode);
  let low: f64 = range.length > 0 ? range[0] : Infinity;
  let high: f64 = range.length > 0 ? range[1] : -Infinity;
  for (let row = 0; row < levels.length && range.length === 0; row++) {
    if (!isFinite(levels[row])) continue;
    low = min<f64>(low, levels[row]);
    high = max<f64>(high, levels[row]);
  }
  const last = (ramp.length >> 2) - 1;
  const colors = newFloats(levels.length, 4);
  for (let row = 0; row < levels.length; row++) {
    const share = (levels[row] - low) / (high - low);
    // Not a number, from the file or from a range of no width, takes the first colour.
    const place = share > 0 ? <f32>min(share, 1) * <f32>last : <f32>0;
    const step = min(<i32>place, last - 1);
    for (let part = 0; part < 4; part++) {
      const below = ramp[step * 4 + part];
      colors[row * 4 + part] = below + (ramp[step * 4 + 4 + part] - below) * (place - <f32>step);
    }
  }
  return new Channel(colors, 4, attribute.isPerCell);
}

function findLevels(attribute: Channel, mode: i32): Float32Array {
  const size = attribute.size;
  const values = attribute.values;
  if (size === 1) return values;
  const levels = newFloats(values.length / size, 1);
  for (let row = 0; row < levels.length; row++) {
    if (mode !== COLOR_BY_VALUE) {
      levels[row] = values[row * size + mode - COLOR_BY_X];
      continue;
    }
    let sum: f64 = 0;
    for (let at = row * size; at < (row + 1) * size; at++) sum += <f64>values[at] * values[at];
    levels[row] = <f32>sqrt(sum);
  }
  return levels;
}

function asColors(attribute: Channel): Channel {
  const colors = attribute.resized(4);
  if (attribute.size < 4) for (let at = 3; at < colors.values.length; at += 4) colors.values[at] = 1;
  return colors;
}
