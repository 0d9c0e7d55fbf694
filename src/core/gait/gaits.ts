import { _IdList } from '../play/id_list';
import { _Roll } from '../space/roll';

/** Chooses each instance's gait and pace from its speed. */
export class _Gaits extends RefCounted {
  /** The model's forward in its own space. */
  front_x: float = 0.0;
  front_z: float = 1.0;
  /** From 0, upright, to 1, square to the ground. */
  tilt: float = 0.0;
  /** The instances whose mode has changed. Whoever takes them clears it. */
  changed: _IdList = new _IdList();
  _roll: _Roll;
  _modes: PackedByteArray = PackedByteArray();

  constructor(roll: _Roll) {
    super();
    this._roll = roll;
  }

  follow_count(): void {
    this._modes.resize(this._roll.count);
    this.changed.reserve(this._roll.count);
  }

  begin_batch(): void {}

  /** `speed` is in global metres a second, and `scale` is the instance's global size. */
  follow(_id: int, _speed: float, _scale: float): void {}

  end_batch(): void {}

  mode_of(id: int): int {
    return this._modes[id];
  }

  give_back(_id: int): void {}
}
