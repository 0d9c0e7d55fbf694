import { _FrameLayout } from '../../data/frame_layout';
import { _Records } from '../space/records';
import { _HeldPoses } from './held_poses';

/** Keeps a copy of the held poses at the end of the tables, and points the records of layers at them. */
export class _HeldRecords extends RefCounted {
  /** Where they begin. It leaves the masks room to grow, since moving them sends them all again. */
  address: int = 0;
  // The places that changed since they were last taken.
  _first_changed: int = 0;
  _end_changed: int = 0;
  _poses: _HeldPoses;
  _tables: _Records;

  constructor(poses: _HeldPoses, tables: _Records) {
    super();
    this._poses = poses;
    this._tables = tables;
  }

  /** Sizes the tables for so many words before the poses. */
  fit(head_words: int): void {
    const poses: _HeldPoses = this._poses;
    if (poses.capacity === 0) {
      this.address = 0;
      this._tables.resize(head_words);
      return;
    }
    const must_move: boolean = head_words > this.address;
    if (must_move) this.address = 2 * head_words;
    this._tables.resize(this.address + poses.words.size());
    if (must_move) this._tables.write(this.address, poses.words, 0, poses.words.size());
  }

  /** Copies those that changed. */
  update(head_words: int): void {
    const poses: _HeldPoses = this._poses;
    this.fit(head_words);
    for (const index of range(poses.changed.count)) {
      const place: int = poses.changed.ids[index];
      const at: int = place * poses.pose_words;
      this._tables.write(this.address + at, poses.words, at, poses.pose_words);
      this._first_changed = this._end_changed === 0 ? place : mini(this._first_changed, place);
      this._end_changed = maxi(this._end_changed, place + 1);
    }
    poses.changed.clear();
  }

  take_changed(ends: PackedInt32Array): void {
    ends.append(mini(this._first_changed, this._poses.capacity));
    ends.append(mini(this._end_changed, this._poses.capacity));
    this._first_changed = 0;
    this._end_changed = 0;
  }

  /** Call on the records of an instance that shows the pose at `place`, once they are encoded. */
  link(own: PackedFloat32Array, id: int, more: PackedFloat32Array, place: int): void {
    let record: int = this._link_record(own, id, place);
    while (record !== 0) record = this._link_record(more, record, place);
  }

  /** Returns the next. */
  _link_record(words: PackedFloat32Array, record: int, place: int): int {
    const at: int = record * _FrameLayout.LAYER_WORDS;
    const flags: int = int(words[at + _FrameLayout.LAYER_FLAGS]);
    words[at + _FrameLayout.LAYER_FLAGS] = float(flags | _FrameLayout.FLAG_BESIDE_HELD);
    if ((flags & _FrameLayout.FLAG_HELD) !== 0) words[at + _FrameLayout.LAYER_MASK] = float(place);
    return int(words[at + _FrameLayout.LAYER_NEXT]);
  }
}
