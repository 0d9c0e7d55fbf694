import { _RootTravel } from './root_travel';

/** The root motion of the present step, kept only for instances that were edited or asked about during it or since. */
export class _RootSteps extends RefCounted {
  /** By step: the clock up to which it is gathered. */
  times: PackedFloat64Array = PackedFloat64Array();
  /** Two travels for each step: the whole as AnimationMixer reports it, and what has yet to move the instance. */
  words: PackedFloat32Array = PackedFloat32Array();
  // A sparse set: an instance's entry counts only if that step names the instance too, so nothing needs clearing.
  _by_id: PackedInt32Array = PackedInt32Array();
  _ids: PackedInt32Array = PackedInt32Array();
  _count: int = 0;
  _blank: _RootTravel = new _RootTravel();

  clear(): void {
    this._count = 0;
  }

  /** -1 if it has none. */
  find(id: int): int {
    if (id >= this._by_id.size()) return -1;
    const step: int = this._by_id[id];
    return step < this._count && this._ids[step] === id ? step : -1;
  }

  add(id: int, time: float): int {
    const step: int = this._count;
    if (id >= this._by_id.size()) this._by_id.resize(id + (id >> 2) + 8);
    if (step === this._ids.size()) {
      const size: int = step + (step >> 2) + 8;
      this._ids.resize(size);
      this.times.resize(size);
      this.words.resize(size * _RootSteps.WORDS);
    }
    this._count += 1;
    this._by_id[id] = step;
    this._ids[step] = id;
    this.times[step] = time;
    this._blank.reset();
    this._blank.write(this.words, step * _RootSteps.WORDS + _RootSteps.REPORTED);
    this._blank.write(this.words, step * _RootSteps.WORDS + _RootSteps.LEFT);
    return step;
  }

  /** Sets `left` to what has yet to move the instance, which then counts as applied. */
  take_left(step: int, left: _RootTravel): void {
    left.read(this.words, step * _RootSteps.WORDS + _RootSteps.LEFT);
    this._blank.write(this.words, step * _RootSteps.WORDS + _RootSteps.LEFT);
  }

  forget(id: int): void {
    const step: int = this.find(id);
    if (step >= 0) this._ids[step] = -1;
  }
}

export namespace _RootSteps {
  export const REPORTED: int = 0;
  export const LEFT: int = 10;
  export const WORDS: int = 20;
}
