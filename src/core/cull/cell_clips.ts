import { _FrameLayout } from '../../data/frame_layout';
import { _LayerRecords } from '../play/layer_records';
import { _Timeline } from '../play/timeline';
import { _Records } from '../space/records';
import { _Roll } from '../space/roll';
import { _CellTree } from './cell_tree';

/**
 * For each node of the cell tree, the set of slots that its instances may show as impostors. It is read from the layers' records,
 * as the shaders would. A set grows at once when an instance changes, and a few cells in each frame drop what has ended.
 */
export class _CellClips extends RefCounted {
  /** `width` words for each node. The bit of SLOT_HELD stands for a held pose. Two more bits follow those of the slots. */
  sets: PackedInt64Array = PackedInt64Array();
  width: int = 0;
  slot_count: int = 0;
  /** Set for instances that play the shared layers, and for those that show more than one clip. */
  shared_bit: int = 0;
  blend_bit: int = 0;
  /** The slots of the shared layers, and whether those blend. */
  shared_slots: PackedInt32Array = PackedInt32Array();
  does_shared_blend: boolean = false;
  _tree: _CellTree;
  _timeline: _Timeline;
  _records: _LayerRecords;
  _roll: _Roll;
  _is_built: boolean = false;
  _sort_version: int = 0;
  _clock: float = 0.0;
  // A ring of the cells whose sets may hold too much, and a flag for each cell that is in it.
  _loose: PackedInt32Array = PackedInt32Array();
  _loose_first: int = 0;
  _loose_count: int = 0;
  _is_loose: PackedByteArray = PackedByteArray();

  constructor(tree: _CellTree, timeline: _Timeline, records: _LayerRecords, roll: _Roll) {
    super();
    this._tree = tree;
    this._timeline = timeline;
    this._records = records;
    this._roll = roll;
  }

  /** Call once a frame, before the changes to the instances' first layers are forgotten. */
  follow(): void {
    const own: _Records = this._records.own;
    const end: int = mini(own.run_end, this._tree.count);
    const is_outdated: boolean =
      this._sort_version !== this._tree.sort_version ||
      this.slot_count !== this._timeline.stage.clips.count ||
      this._timeline.stage.clock < this._clock;
    this._clock = this._timeline.stage.clock;
    if (is_outdated || (end - own.run_first + own.changed_count) * 2 > this._tree.count) this._is_built = false;
    if (!this._is_built) return;
    for (const id of range(own.run_first, end)) this.note_change(id);
    for (const index of range(own.changed_count)) this.note_change(own.changed[index]);
    for (const _turn of range(mini(this._loose_count, _CellClips.TIDIED_CELLS))) this._tidy_next();
  }

  note_change(id: int): void {
    if (!this._is_built || id >= this._tree.count) return;
    const cell: int = this._tree.cell_of(id);
    this._add_instance(cell, id);
    this._loosen(cell);
    this._join_upwards(cell);
  }

  /** Call in each frame in which the sets are read. A crowd with no far instances never pays for them. */
  prepare(): void {
    if (!this._is_built) this._build();
    this.shared_slots.clear();
    if (this._timeline.runner.is_running) this._list_graph_slots();
    else this._list_autoplay_slots();
  }

  has(node: int, bit: int): boolean {
    return (this.sets[node * this.width + (bit >> 6)] & (1 << (bit & 63))) !== 0;
  }

  _build(): void {
    const tree: _CellTree = this._tree;
    this._is_built = true;
    this._sort_version = tree.sort_version;
    this.slot_count = this._timeline.stage.clips.count;
    this.shared_bit = maxi(this.slot_count, _FrameLayout.SLOT_FIRST_CLIP);
    this.blend_bit = this.shared_bit + 1;
    this.width = (this.blend_bit >> 6) + 1;
    this.sets.resize(tree.first_leaf * 2 * this.width);
    this.sets.fill(0);
    this._loose.resize(tree.first_leaf);
    this._is_loose.resize(tree.first_leaf);
    this._is_loose.fill(0);
    this._loose_first = 0;
    this._loose_count = 0;
    for (const cell of range(tree.cell_count)) this._survey(cell);
    for (const node of range(tree.first_leaf - 1, 0, -1)) this._join(node);
  }

  _loosen(cell: int): void {
    if (this._is_loose[cell] !== 0) return;
    this._is_loose[cell] = 1;
    this._loose[(this._loose_first + this._loose_count) % this._loose.size()] = cell;
    this._loose_count += 1;
  }

  _tidy_next(): void {
    const cell: int = this._loose[this._loose_first];
    this._loose_first = (this._loose_first + 1) % this._loose.size();
    this._loose_count -= 1;
    this._is_loose[cell] = 0;
    const first: int = (this._tree.first_leaf + cell) * this.width;
    for (const word of range(first, first + this.width)) this.sets[word] = 0;
    this._survey(cell);
    this._join_upwards(cell);
  }

  _survey(cell: int): void {
    const order: PackedInt32Array = this._tree.order;
    const first: int = cell * _FrameLayout.CELL_SIZE;
    for (const place of range(first, mini(first + _FrameLayout.CELL_SIZE, this._tree.count)))
      this._add_instance(cell, order[place]);
  }

  _add_instance(cell: int, id: int): void {
    if (id >= this._records.own.count || !this._roll.has_instance(id)) return;
    const own: PackedFloat32Array = this._records.own.words;
    const at: int = id * _FrameLayout.LAYER_WORDS;
    if (int(own[at + _FrameLayout.LAYER_SLOT]) === _FrameLayout.SLOT_AUTOPLAY) {
      this._add(cell, this.shared_bit);
      return;
    }
    this._add(cell, this._find_shown_slot(own, at));
    const more: PackedFloat32Array = this._records.more.words;
    let next: int = int(own[at + _FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS;
    while (next > 0) {
      if (!this._has_left(more, next)) {
        this._add(cell, this.blend_bit);
        if (this._may_lead(more, next)) this._add(cell, this._find_shown_slot(more, next));
        if (more[next + _FrameLayout.LAYER_FADE_TO] === 0.0 || more[next + _FrameLayout.LAYER_SHARE_RATE] < 0.0)
          this._loosen(cell);
      }
      next = int(more[next + _FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS;
    }
  }

  _add(cell: int, bit: int): void {
    const word: int = (this._tree.first_leaf + cell) * this.width + (bit >> 6);
    this.sets[word] = this.sets[word] | (1 << (bit & 63));
  }

  _find_shown_slot(words: PackedFloat32Array, at: int): int {
    const is_held: boolean = (int(words[at + _FrameLayout.LAYER_FLAGS]) & _FrameLayout.FLAG_HELD) !== 0;
    return is_held ? _FrameLayout.SLOT_HELD : int(words[at + _FrameLayout.LAYER_SLOT]);
  }

  /** As in shaders/parts/sharing.inc, an override never stands for the whole pose. */
  _may_lead(words: PackedFloat32Array, at: int): boolean {
    const flags: int = int(words[at + _FrameLayout.LAYER_FLAGS]);
    return (flags & ((3 << _FrameLayout.FLAGS_CHANNEL_SHIFT) | _FrameLayout.FLAG_OVERLAY)) === 0;
  }

  /** Whether a layer has no weight, and will get none. */
  _has_left(words: PackedFloat32Array, at: int): boolean {
    const elapsed: float = this._timeline.stage.clock - words[at + _FrameLayout.LAYER_ANCHOR];
    const share_rate: float = words[at + _FrameLayout.LAYER_SHARE_RATE];
    if (share_rate <= 0.0 && words[at + _FrameLayout.LAYER_SHARE] + share_rate * elapsed <= 0.0) return true;
    if (words[at + _FrameLayout.LAYER_FADE_TO] !== 0.0) return false;
    const fade: float =
      words[at + _FrameLayout.LAYER_FADE_PROGRESS] + words[at + _FrameLayout.LAYER_FADE_RATE] * elapsed;
    return fade >= 1.0 || words[at + _FrameLayout.LAYER_FADE_FROM] === 0.0;
  }

  _join_upwards(cell: int): void {
    let node: int = (this._tree.first_leaf + cell) >> 1;
    while (node > 0 && this._join(node)) node = node >> 1;
  }

  /** Returns whether its set changed. */
  _join(node: int): boolean {
    const sets: PackedInt64Array = this.sets;
    const first: int = node * this.width;
    let has_changed: boolean = false;
    for (const word of range(first, first + this.width)) {
      const bits: int = sets[first + word] | sets[first + word + this.width];
      if (bits !== sets[word]) has_changed = true;
      sets[word] = bits;
    }
    return has_changed;
  }

  _list_autoplay_slots(): void {
    const slots: PackedInt32Array = this._timeline.autoplay.slots;
    for (const clip of range(slots.size()))
      if (this._timeline.autoplay.draws.may_pick(clip)) this.shared_slots.append(slots[clip]);
    this.does_shared_blend = this._timeline.do_clips_change() && this._timeline.autoplay.draws.blend_time > 0.0;
  }

  /** A link to a shared layer is negative. */
  _list_graph_slots(): void {
    const tables: PackedFloat32Array = this._records.tables.words;
    const more: PackedFloat32Array = this._records.more.words;
    this.shared_slots.append(this._find_shown_slot(tables, 0));
    this.does_shared_blend = false;
    let next: int = -int(tables[_FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS;
    while (next > 0) {
      if (!this._has_left(more, next)) {
        this.does_shared_blend = true;
        if (this._may_lead(more, next)) this.shared_slots.append(this._find_shown_slot(more, next));
      }
      next = -int(more[next + _FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS;
    }
  }
}

export namespace _CellClips {
  /** How many cells drop what has ended, in a frame. */
  export const TIDIED_CELLS: int = 32;
}
