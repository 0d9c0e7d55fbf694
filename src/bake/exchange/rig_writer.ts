import { _Decimal } from '../../data/decimal';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _Layout } from '../../data/layout';
import { _JsonText } from './json_text';
import { _RigJson } from './rig_json';
import { _ValueWriter } from './value_writer';

/** Writes a rig that has passed `_RigCheck` as JSON, with a line for each joint and for each field of a clip. */
export class _RigWriter extends RefCounted {
  /** Has the problem, if an event or metadata holds what JSON cannot. */
  value_writer: _ValueWriter = new _ValueWriter();

  write(rig: GatRig): string {
    const joints: PackedStringArray = PackedStringArray();
    for (const joint of range(rig._parents.size())) joints.append(this._write_joint(rig, joint));
    const clips: PackedStringArray = PackedStringArray();
    for (const clip of rig._clips) clips.append(this._write_clip(clip));
    let is_later: boolean = !rig._other_tracks.is_empty();
    for (const clip of rig._clips) if (clip.ground_speed > 0.0) is_later = true;
    const fields: Dictionary<string, string> = {
      format: _JsonText.quote(_RigJson.FORMAT),
      // Only what needs the later version has it, so that older readers take the rest.
      version: str(is_later ? _RigJson.VERSION : 1),
      name: _JsonText.quote(rig.resource_name),
      joints: _JsonText.list(joints, true),
      clips: _JsonText.list(clips, true),
      still: this._write_clip(rig._still_clip as GatClip),
      sample_poses: _JsonText.base64(rig._sample_poses.to_byte_array()),
    };
    if (!rig._bound_poses.is_empty()) fields.set('bound_poses', _JsonText.base64(rig._bound_poses.to_byte_array()));
    if (rig.mirroring_enabled) fields.set('mirroring_enabled', 'true');
    const pairs: PackedStringArray = PackedStringArray();
    for (const joint of rig.mirror_pairs.keys())
      pairs.append(
        _JsonText.list(PackedStringArray([_JsonText.quote(joint), _JsonText.quote(rig.mirror_pairs.get(joint))])),
      );
    if (!pairs.is_empty()) fields.set('mirror_pairs', _JsonText.list(pairs));
    const tracks: PackedStringArray = PackedStringArray();
    for (const path of rig._other_tracks) tracks.append(_JsonText.quote(path));
    if (!tracks.is_empty()) fields.set('other_tracks', _JsonText.list(tracks));
    this.value_writer.add_metadata(rig, fields);
    return _JsonText.object(fields, true) + '\n';
  }

  _write_joint(rig: GatRig, joint: int): string {
    const numbers: PackedFloat32Array = this._row(rig._rest_poses, joint, _Layout.POSE_WORDS);
    numbers.append_array(this._row(rig._offsets, joint, _Layout.MATRIX_WORDS));
    numbers.append_array(this._row(rig._skin_boxes, joint, _Layout.BOX_WORDS));
    const fields: Dictionary<string, string> = {
      name: _JsonText.quote(rig._joint_names[joint]),
      parent: str(rig._parents[joint]),
    };
    const defaults: Dictionary<string, PackedFloat32Array> = _RigJson.list_joint_defaults();
    let at: int = 0;
    for (const name of defaults.keys()) {
      const usual: PackedFloat32Array = defaults.get(name);
      const value: PackedFloat32Array = numbers.slice(at, at + usual.size());
      // By bits, since -0 equals 0.
      if (value.to_byte_array() !== usual.to_byte_array()) fields.set(name, _JsonText.floats(value));
      at += usual.size();
    }
    return _JsonText.object(fields);
  }

  _write_clip(clip: GatClip): string {
    const fields: Dictionary<string, string> = {
      name: _JsonText.quote(clip.resource_name),
      length: _Decimal.of_single(clip.length),
      frame_rate: _Decimal.of_single(clip.frame_rate),
      loop_mode: _JsonText.quote(_RigJson.LOOP_MODES[clip.loop_mode]),
      interpolation: _JsonText.quote(_RigJson.INTERPOLATIONS[clip.interpolation]),
      skin_error: _Decimal.of_double(clip.skin_error),
      is_partial: str(clip.is_partial),
      mask: _JsonText.floats(clip.mask),
      events: this.value_writer.write_events(clip),
      md5: _JsonText.quote(_RigJson.digest(clip._data)),
      data: _JsonText.base64(clip._data),
    };
    if (clip.ground_speed > 0.0) fields.set('ground_speed', _Decimal.of_double(clip.ground_speed));
    this.value_writer.add_metadata(clip, fields);
    return _JsonText.object(fields, true);
  }

  _row(table: PackedFloat32Array, joint: int, stride: int): PackedFloat32Array {
    return table.slice(joint * stride, (joint + 1) * stride);
  }
}
