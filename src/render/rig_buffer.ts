import { _ClipCursor } from '../data/clip_cursor';
import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { _ClipTable } from '../playback/clip_table';

/** What the shaders read of a rig, once for all its crowds: its slots, mirror records and packed clips. A back end extends it. */
export class _RigBuffer extends RefCounted {
  /** How many renderers draw with it. */
  users: int = 0;
  /** In bytes. */
  size: int = 0;
  /** 0 until a crowd has drawn. */
  video_memory: int = 0;
  _table!: _ClipTable;
  // As it was at the start, since other crowds may share the buffer.
  _replaced_data: Dictionary<int, PackedByteArray> = {};
  _are_slots_stale: boolean = false;

  start(table: _ClipTable): void {
    this._table = table;
    this._replaced_data = table.replaced_data;
    this.size = this._find_clips_address() * 4;
    for (const slot of this._list_stored()) this.size += table.clips[slot]._data.size();
    for (const clip of table.clips.slice(_FrameLayout.SLOT_FIRST_CLIP)) clip.changed.connect(this._follow_clips);
  }

  /** Call before drawing. Sends what the GPU lacks, and returns how many bytes that was. */
  update(): int {
    const is_new: boolean = this.video_memory === 0;
    if (!is_new && !this._are_slots_stale) return 0;
    this._are_slots_stale = false;
    const bytes: PackedByteArray = this._encode_slots();
    if (is_new) {
      if (this._table.mirroring !== null) bytes.append_array(this._table.mirroring.records.to_byte_array());
      for (const slot of this._list_stored())
        bytes.append_array(this._replaced_data.get(slot, this._table.clips[slot]._data));
    }
    this.video_memory = this._write(bytes);
    return bytes.size();
  }

  /** For a back end: frees what it holds, once the last user has gone. */
  release(): void {}

  /** For a back end: overwrites the start of the buffer, which the first call makes. Returns the video memory in use. */
  _write(_bytes: PackedByteArray): int {
    return 0;
  }

  _follow_clips(): void {
    this._are_slots_stale = true;
  }

  _find_clips_address(): int {
    const records: int = this._table.mirroring === null ? 0 : this._table.mirroring.records.size();
    return this._table.clips.size() * _FrameLayout.SLOT_WORDS + records;
  }

  /** The start of the buffer, and all that a change to a clip touches. */
  _encode_slots(): PackedByteArray {
    const table: _ClipTable = this._table;
    const slots: PackedInt32Array = PackedInt32Array();
    slots.resize(table.clips.size() * _FrameLayout.SLOT_WORDS);
    let address: int = this._find_clips_address();
    for (const slot of this._list_stored()) {
      const clip: GatClip = table.clips[slot];
      slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_ADDRESS] = address;
      address += clip._data.size() >> 2;
      if (clip._original === null) continue;
      slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_MIRROR] = slots.size();
      const original: int = (slot - table.rig._clips.size()) * _FrameLayout.SLOT_WORDS;
      slots[original + _FrameLayout.SLOT_ADDRESS] = address - (clip._original._data.size() >> 2);
    }
    // From the clips themselves: the crowd whose table this was may be gone.
    for (const slot of range(table.clips.size())) {
      slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_INTERPOLATION] = _ClipCursor.choose_interpolation(
        table.clips[slot].interpolation,
        table.clips[slot].loop_mode,
      );
    }
    return slots.to_byte_array();
  }

  /** A mirrored clip ends with its original, which so needs no bytes of its own. */
  _list_stored(): PackedInt32Array {
    const skipped: int = this._table.mirroring === null ? 0 : this._table.mirroring.clips.size();
    const slots: PackedInt32Array = PackedInt32Array(range(_FrameLayout.SLOT_FIRST_CLIP));
    slots.append_array(PackedInt32Array(range(_FrameLayout.SLOT_FIRST_CLIP + skipped, this._table.clips.size())));
    return slots;
  }
}
