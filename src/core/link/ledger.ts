import { _Agent } from '../agents/agent';

/**
 * Each instance as the navigator knows it. What differs from this was changed by a script.
 * A stamp is the number of the first step that will know of a change: earlier steps' results must not undo it.
 */
export class _Ledger extends RefCounted {
  /** False for a crowd that has nothing to do with a navigation. The arrays are then empty. */
  is_kept: boolean = false;
  count: int = 0;
  words: PackedFloat32Array = PackedFloat32Array();
  tags: PackedInt32Array = PackedInt32Array();
  stamps: PackedInt32Array = PackedInt32Array();
  /** The latest of an instance's MOVED and TURNED stamps. It lies apart, since each move reads it. */
  touched: PackedInt32Array = PackedInt32Array();
  /** The ground's dy/dx and dy/dz under each instance, in global space. */
  slopes: PackedFloat32Array = PackedFloat32Array();
  /** The number of the next step to start. */
  next_step: int = 1;

  resize(count: int): void {
    const old_count: int = this.count;
    this.count = count;
    this.words.resize(count * _Ledger.WORDS);
    this.tags.resize(count * _Ledger.TAGS);
    this.stamps.resize(count * _Ledger.STAMPS);
    this.touched.resize(count);
    this.slopes.resize(count * 2);
    for (const id of range(old_count, count)) this.renew(id);
  }

  /** For an id that is new or removed: the navigator must forget whoever had it. */
  renew(id: int): void {
    const at: int = id * _Ledger.WORDS;
    this.words[at + _Ledger.VX] = 0.0;
    this.words[at + _Ledger.VY] = 0.0;
    this.words[at + _Ledger.VZ] = 0.0;
    this.slopes[id * 2] = 0.0;
    this.slopes[id * 2 + 1] = 0.0;
    this.tags[id * _Ledger.TAGS + _Ledger.MODE] = _Agent.MODE_ABSENT;
    this.flag(id, _Ledger.IS_NEW);
    this.stamp(id, _Ledger.MOVED);
    this.stamp(id, _Ledger.RENEWED);
  }

  flag(id: int, bit: int): void {
    const at: int = id * _Ledger.TAGS + _Ledger.FLAGS;
    this.tags[at] = this.tags[at] | bit;
  }

  stamp(id: int, which: int): void {
    this.stamps[id * _Ledger.STAMPS + which] = this.next_step;
    if (which <= _Ledger.TURNED) this.touched[id] = this.next_step;
  }

  /** Whether it happened too late for that step to know. */
  is_newer(id: int, which: int, step: int): boolean {
    return this.stamps[id * _Ledger.STAMPS + which] > step;
  }

  /** Takes any id that is not negative. */
  is_present(id: int): boolean {
    return id < this.count && this.tags[id * _Ledger.TAGS + _Ledger.MODE] !== _Agent.MODE_ABSENT;
  }

  has_velocity(id: int): boolean {
    return this.words[id * _Ledger.WORDS + _Ledger.VX] !== 0.0 || this.words[id * _Ledger.WORDS + _Ledger.VZ] !== 0.0;
  }
}

export namespace _Ledger {
  // Saved states hold the words and the tags as they are laid out here.
  // The origin and the lengths of the axes, in the crowd's space. A mirrored instance has one negative length.
  export const X: int = 0;
  export const Y: int = 1;
  export const Z: int = 2;
  export const SCALE_X: int = 3;
  export const SCALE_Y: int = 4;
  export const SCALE_Z: int = 5;
  // In global space. SIZE is the scale along the model's front.
  export const FACE_X: int = 6;
  export const FACE_Z: int = 7;
  export const VX: int = 8;
  export const VY: int = 9;
  export const VZ: int = 10;
  export const SIZE: int = 11;
  export const WORDS: int = 12;

  export const MODE: int = 0;
  export const GROUPS: int = 1;
  export const FLAGS: int = 2;
  export const TAGS: int = 3;

  // What the navigator has yet to be told.
  export const IS_NEW: int = 1;
  export const HAS_NEW_TRAITS: int = 2;
  export const ALL_FLAGS: int = 3;

  export const MOVED: int = 0;
  export const TURNED: int = 1;
  export const RENEWED: int = 2;
  export const ORDERED: int = 3;
  export const STAMPS: int = 4;
}
