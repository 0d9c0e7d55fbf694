import { _MachineNodes } from './machine_nodes';
import { _Node } from './node';
import { _Singles } from './singles';

/** Takes in a converted graph, and answers questions about it. */
export class _GraphTable extends _MachineNodes {
  is_running: boolean = false;
  /** Whether a node waits for a random time. */
  has_chance: boolean = false;
  /** The words of an instance that has yet to start. */
  first_words: PackedFloat64Array = PackedFloat64Array();
  // The offsets of the words that change with time.
  _clocks: PackedInt32Array = PackedInt32Array();
  // Of each word that is an index: its offset, and the least and the most that it can be.
  _limits: PackedInt32Array = PackedInt32Array();
  _clips: PackedInt32Array = PackedInt32Array();
  _parameters: PackedInt32Array = PackedInt32Array();
  _joint_groups: PackedInt64Array = PackedInt64Array();
  // The masks that it has handed out, and the joint groups of each.
  _masks: PackedInt32Array = PackedInt32Array();
  _mask_groups: PackedInt64Array = PackedInt64Array();
  _singles: _Singles = new _Singles();

  set_lists(
    clocks: PackedInt32Array,
    limits: PackedInt32Array,
    clips: PackedInt32Array,
    parameters: PackedInt32Array,
  ): void {
    this._copy(clocks, this._clocks);
    this._copy(limits, this._limits);
    this._copy(clips, this._clips);
    this._copy(parameters, this._parameters);
  }

  start(table: PackedFloat64Array, words: PackedFloat64Array, joint_groups: PackedInt64Array): void {
    this.stop();
    this.reals.append_array(table);
    this.first_words.append_array(words);
    this._joint_groups.append_array(joint_groups);
    this.tags.resize(table.size());
    for (const at of range(table.size())) if (absf(table[at]) < _GraphTable.LARGEST_TAG) this.tags[at] = int(table[at]);
    this._jumps.resize(words.size());
    this._routes.reset();
    this._reset_parts();
    this.is_running = true;
    this.has_chance = this.tags[_Node.HAS_CHANCE] === 1;
  }

  stop(): void {
    this.is_running = false;
    this.has_chance = false;
    this.tags.clear();
    this.reals.clear();
    this.first_words.clear();
    this._joint_groups.clear();
    this._masks.clear();
    this._mask_groups.clear();
  }

  count_clips(): int {
    return this.is_running ? this._clips.size() : 0;
  }

  slot_of_clip(index: int): int {
    return this.tags[this._clips[index] + _Node.CLIP_SLOT];
  }

  loop_mode_of_clip(index: int): int {
    return this._loop_mode_of(this._clips[index]);
  }

  /** Keeps the masks that it may hand out again through a sweep. */
  mark_masks(): void {
    for (const mask of this._masks) this._stage.masks.mark(mask);
  }

  /** Whether an instance's words from a saved state are safe to run. */
  accepts(words: PackedFloat64Array, at: int): boolean {
    if (!this.is_running || at < 0 || at + this.first_words.size() > words.size()) return false;
    for (const offset of range(this.first_words.size()))
      if (is_nan(words[at + offset]) || (is_inf(words[at + offset]) && !is_inf(this.first_words[offset]))) return false;
    for (const limit of range(0, this._limits.size(), 3)) {
      const word: float = words[at + this._limits[limit]];
      if (word !== floorf(word) || word < float(this._limits[limit + 1]) || word > float(this._limits[limit + 2]))
        return false;
    }
    for (const parameter of this._parameters) {
      const kind: int = this.tags[parameter + _Node.KIND];
      if (this.tags[parameter + _Node.PARAMETER_IS_REQUEST] === 1 || kind === _Node.FLAG) continue;
      const first: int = at + this.tags[parameter + _Node.AT];
      if (!this.can_take(parameter, words[first], kind === _Node.VECTOR ? words[first + 1] : 0.0)) return false;
    }
    return true;
  }

  /** Whether a value is in a parameter's range. Only a vector has a `y`. */
  can_take(parameter: int, x: float, y: float): boolean {
    const size: float = this.tags[parameter + _Node.KIND] === _Node.VECTOR ? this._singles.length_of(x, y) : x;
    return (
      size >= this.reals[parameter + _Node.PARAMETER_LEAST] && size <= this.reals[parameter + _Node.PARAMETER_MOST]
    );
  }

  _find_mask(groups: int): int {
    const known: int = this._mask_groups.find(groups);
    if (known >= 0) return this._masks[known];
    for (const joint of range(this._joint_groups.size()))
      this._stage.masks.draft[joint] = float((this._joint_groups[joint] & groups) !== 0);
    const mask: int = this._stage.masks.add();
    this._mask_groups.append(groups);
    this._masks.append(mask);
    return mask;
  }

  _copy(source: PackedInt32Array, target: PackedInt32Array): void {
    target.clear();
    target.append_array(source);
  }
}

export namespace _GraphTable {
  /** Two to the 53rd. */
  export const LARGEST_TAG: float = 9007199254740992.0;
}
