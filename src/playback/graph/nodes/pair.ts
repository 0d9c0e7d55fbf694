import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Weights } from '../weights';
import { _Branch } from './branch';

/** A node that lays its second input over its first, on the joints of its filter. */
export class _Pair extends _Branch {
  /** Whether the first input keeps its weight. */
  is_added: boolean = false;

  find_widest(plan: _Plan, parts: PackedFloat64Array, index: int): PackedFloat64Array {
    const groups: int = this.find_groups(plan.filters);
    if (index > 0) return _Weights.select(parts, groups);
    return this.is_added ? parts : gd.ops.add(_Weights.select(parts, ~groups), _Weights.select(parts, groups));
  }

  /** `amount` is that of the second input, and changes by `rate` each second. */
  weigh_under(walk: _Walk, parts: PackedFloat64Array, amount: float, rate: float): PackedFloat64Array {
    if (this.is_added) return parts;
    return _Weights.scale_within(walk, parts, this.find_groups(walk.filters), 1.0 - amount, -rate);
  }

  weigh_over(walk: _Walk, parts: PackedFloat64Array, amount: float, rate: float): PackedFloat64Array {
    const groups: int = this.find_groups(walk.filters);
    return _Weights.scale(walk, groups === _Weights.ALL ? parts : _Weights.select(parts, groups), amount, rate);
  }
}
