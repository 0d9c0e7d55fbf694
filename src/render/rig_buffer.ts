import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { _ClipTable } from '../playback/clip_table';
import { _PoseProgram } from './pose_program';

/** Lays out what the shaders read of a rig: its slots, the steps of the pose pass, and the packed clips. */
export class _RigBuffer extends RefCounted {
  static find_steps_address(table: _ClipTable): int {
    return table.clips.size() * _FrameLayout.SLOT_WORDS;
  }

  /** The start of the buffer, and all that a change to a clip touches. */
  static encode_slots(table: _ClipTable, program: _PoseProgram): PackedByteArray {
    const slots: PackedInt32Array = PackedInt32Array();
    slots.resize(_RigBuffer.find_steps_address(table));
    const records_address: int = slots.size() + program.steps.size();
    let address: int = records_address + (table.mirroring === null ? 0 : table.mirroring.records.size());
    for (const slot of _RigBuffer._list_stored(table)) {
      const clip: GatClip = table.clips[slot];
      slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_ADDRESS] = address;
      address += clip._data.size() >> 2;
      if (clip._original === null) continue;
      slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_MIRROR] = records_address;
      const original: int = table.reflect_slot(slot) * _FrameLayout.SLOT_WORDS;
      slots[original + _FrameLayout.SLOT_ADDRESS] = address - (clip._original._data.size() >> 2);
    }
    for (const slot of range(table.clips.size()))
      slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_INTERPOLATION] = table.interpolation_of(slot);
    return slots.to_byte_array();
  }

  static encode(table: _ClipTable, program: _PoseProgram): PackedByteArray {
    const bytes: PackedByteArray = _RigBuffer.encode_slots(table, program);
    bytes.append_array(program.steps.to_byte_array());
    if (table.mirroring !== null) bytes.append_array(table.mirroring.records.to_byte_array());
    for (const slot of _RigBuffer._list_stored(table)) bytes.append_array(table.clips[slot]._data);
    return bytes;
  }

  /** A mirrored clip ends with its original, which so needs no bytes of its own. */
  static _list_stored(table: _ClipTable): PackedInt32Array {
    const skipped: int = table.mirroring === null ? 0 : table.mirroring.clips.size();
    const slots: PackedInt32Array = PackedInt32Array(range(_FrameLayout.SLOT_FIRST_CLIP));
    slots.append_array(PackedInt32Array(range(_FrameLayout.SLOT_FIRST_CLIP + skipped, table.clips.size())));
    return slots;
  }
}
