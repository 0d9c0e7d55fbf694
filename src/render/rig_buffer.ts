import { _FrameLayout } from '../data/frame_layout';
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
    let address: int = slots.size() + program.steps.size();
    for (const slot of range(table.clips.size())) {
      slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_ADDRESS] = address;
      slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_INTERPOLATION] = table.interpolation_of(slot);
      address += table.clips[slot]._data.size() >> 2;
    }
    return slots.to_byte_array();
  }

  static encode(table: _ClipTable, program: _PoseProgram): PackedByteArray {
    const bytes: PackedByteArray = _RigBuffer.encode_slots(table, program);
    bytes.append_array(program.steps.to_byte_array());
    for (const clip of table.clips) bytes.append_array(clip._data);
    return bytes;
  }
}
