import { _Parameter } from '../parameter';
import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Pair } from './pair';

/** Blend2, Blend3, Add2, Add3 and Sub2. With three inputs, the middle one plays alone at an amount of 0. */
export class _Blend extends _Pair {
  _amount: int = 0;
  _subtracts: boolean = false;

  read(source: AnimationNode, plan: _Plan): void {
    const verb: string = source.get_class().trim_prefix('AnimationNode').left(-1).to_lower();
    this.is_added = verb !== 'blend';
    this._subtracts = verb === 'sub';
    this.is_synced = (source as AnimationNodeSync).sync;
    this.most_at_once = 2;
    // The engine offers no filter on a Blend3, and ignores one that is set.
    if (!(source instanceof AnimationNodeBlend3)) this.filter = plan.add_filter(source, this.path);
    this._amount = plan.add_value(`${this.path}${verb}_amount`, _Parameter.FACTOR, 0.0);
  }

  find_widest(plan: _Plan, parts: PackedFloat64Array, index: int): PackedFloat64Array {
    return this.inputs.size() === 3 ? parts : super.find_widest(plan, parts, index);
  }

  visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    const amount: float = walk.words[this._amount];
    const over: int = this.lay_over(role, this.is_added);
    if (this._subtracts) {
      this.visit_input(walk, 1, speed, seek, this.weigh_over(walk, parts, -amount, 0.0), over);
      return this.visit_input(walk, 0, speed, seek, parts, role);
    }
    const middle: int = this.inputs.size() - 2;
    let below: int = _Walk.NO_LEAD;
    if (middle > 0)
      below = this.visit_input(walk, 0, speed, seek, this.weigh_over(walk, parts, maxf(0.0, -amount), 0.0), over);
    const under: PackedFloat64Array = this.weigh_under(walk, parts, middle > 0 ? absf(amount) : amount, 0.0);
    const lead: int = this.visit_input(walk, middle, speed, seek, under, role);
    const upper: PackedFloat64Array = this.weigh_over(walk, parts, middle > 0 ? maxf(0.0, amount) : amount, 0.0);
    const above: int = this.visit_input(walk, middle + 1, speed, seek, upper, over);
    if (this.is_added) return lead;
    if (amount > 0.5) return above;
    return middle > 0 && amount < -0.5 ? below : lead;
  }
}
