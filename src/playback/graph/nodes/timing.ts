import { _Parameter } from '../parameter';
import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Branch } from './branch';

/** TimeScale and TimeSeek. */
export class _Timing extends _Branch {
  _at: int = 0;
  _is_seek: boolean = false;
  _least_seek: float = _Walk.RESET;

  read(source: AnimationNode, plan: _Plan): void {
    this._is_seek = source instanceof AnimationNodeTimeSeek;
    if (!this._is_seek) {
      this._at = plan.add_value(`${this.path}scale`, _Parameter.FACTOR, 1.0);
      return;
    }
    if ((source as AnimationNodeTimeSeek).explicit_elapse) this._least_seek = _Walk.LEAST_SEEK;
    this._at = plan.add_words(PackedFloat64Array([_Walk.NO_SEEK]));
    plan.expose(`${this.path}seek_request`, _Parameter.NUMBER, this._at, this._at, PackedStringArray());
  }

  visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    const value: float = walk.words[this._at];
    if (!this._is_seek) {
      const scaled: float = clampf(speed * value, -_Parameter.LARGEST_FACTOR, _Parameter.LARGEST_FACTOR);
      return this.inputs[0].visit(walk, scaled, seek, parts, role);
    }
    walk.words[this._at] = _Walk.NO_SEEK;
    const time: float = value >= 0.0 ? maxf(value, this._least_seek) : seek;
    return this.inputs[0].visit(walk, speed, time, parts, role | _Walk.EXACT);
  }
}
