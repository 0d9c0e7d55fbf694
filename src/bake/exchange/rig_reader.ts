import { _Decimal } from '../../data/decimal';
import { _Format } from '../../data/format';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _JsonValue } from '../../data/json_value';
import { _Layout } from '../../data/layout';
import { _RigCheck } from '../../data/rig_check';
import { _RigJson } from './rig_json';
import { _ValueReader } from './value_reader';

/** Makes a rig from parsed JSON. No rig leaves it that has not passed `_RigCheck`. */
export class _RigReader extends RefCounted {
  /** Why `read` returned null. */
  problem: string = '';
  _rig: GatRig = new GatRig();

  read(root: _JsonValue): GatRig | null {
    this.problem = root.has_failed() ? root.get_problem() : this._check_format(root);
    if (this.problem !== '') return null;
    this._read_rig(root);
    this.problem = root.get_problem();
    if (this.problem !== '') return null;
    const damage: string = _RigCheck.find_problem(this._rig);
    if (damage !== '') this.problem = `${damage}. Correct it, or export the file again.`;
    return damage === '' ? this._rig : null;
  }

  _check_format(root: _JsonValue): string {
    if (!root.is_object() || str(root.field('format').data) !== _RigJson.FORMAT) {
      return `it is not a rig: its "format" is not "${_RigJson.FORMAT}". Pass what save_rig_json() wrote.`;
    }
    const version: int = root.field('version').as_int(1, 1 << 30);
    if (version <= _RigJson.VERSION) return root.get_problem();
    return `it has version ${version}, and this version of Gat Crowds reads up to ${_RigJson.VERSION}. Update the add-on.`;
  }

  _read_rig(root: _JsonValue): void {
    const rig: GatRig = this._rig;
    root.refuse_other_fields(PackedStringArray(_RigReader.RIG_FIELDS));
    rig.format_version = _Format.VERSION;
    rig.resource_name = root.field('name').as_text();
    for (const joint of root.field('joints').list_items()) if (!root.has_failed()) this._read_joint(joint);
    for (const clip of root.field('clips').list_items())
      if (!root.has_failed()) rig._clips.append(this._read_clip(clip));
    rig._still_clip = this._read_clip(root.field('still'));
    rig._sample_poses = this._read_poses(root.field('sample_poses'));
    if (!root.field('bound_poses').is_missing()) rig._bound_poses = this._read_poses(root.field('bound_poses'));
    if (!root.field('mirroring_enabled').is_missing())
      rig.mirroring_enabled = root.field('mirroring_enabled').as_bool();
    if (!root.field('mirror_pairs').is_missing())
      for (const pair of root.field('mirror_pairs').list_items()) this._read_pair(pair);
    if (!root.field('other_tracks').is_missing())
      for (const path of root.field('other_tracks').list_items()) rig._other_tracks.append(path.as_text());
    this._read_metadata(root.field('metadata'), rig);
  }

  _read_poses(source: _JsonValue): PackedFloat32Array {
    const bytes: PackedByteArray = source.as_bytes();
    if (bytes.size() % 4 === 0) return bytes.to_float32_array();
    source.fail('is cut short');
    return PackedFloat32Array();
  }

  _read_pair(source: _JsonValue): void {
    const names: _JsonValue[] = source.list_items();
    if (names.size() === 2) this._rig.mirror_pairs.set(names[0].as_text(), names[1].as_text());
    else source.expect('a list of two joint names');
  }

  _read_joint(source: _JsonValue): void {
    const defaults: Dictionary<string, PackedFloat32Array> = _RigJson.list_joint_defaults();
    source.refuse_other_fields(PackedStringArray(gd.ops.add(['name', 'parent'], defaults.keys())));
    this._rig._joint_names.append(source.field('name').as_text());
    this._rig._parents.append(source.field('parent').as_int(-1, _Format.MAX_JOINTS));
    const numbers: PackedFloat32Array = PackedFloat32Array();
    for (const name of defaults.keys()) {
      const usual: PackedFloat32Array = defaults.get(name);
      const field: _JsonValue = source.field(name);
      numbers.append_array(field.is_missing() ? usual : field.as_floats(usual.size()));
    }
    if (source.has_failed()) return;
    this._rig._rest_poses.append_array(numbers.slice(0, _Layout.POSE_WORDS));
    this._rig._offsets.append_array(numbers.slice(_Layout.POSE_WORDS, -_Layout.BOX_WORDS));
    this._rig._skin_boxes.append_array(numbers.slice(-_Layout.BOX_WORDS));
  }

  _read_clip(source: _JsonValue): GatClip {
    const clip: GatClip = new GatClip();
    source.refuse_other_fields(PackedStringArray(_RigReader.CLIP_FIELDS));
    clip.resource_name = source.field('name').as_text();
    clip.loop_mode = source.field('loop_mode').as_choice(PackedStringArray(_RigJson.LOOP_MODES));
    clip.interpolation = source.field('interpolation').as_choice(PackedStringArray(_RigJson.INTERPOLATIONS));
    clip.skin_error = source.field('skin_error').as_float();
    clip.is_partial = source.field('is_partial').as_bool();
    if (!source.field('ground_speed').is_missing()) this._read_ground_speed(source.field('ground_speed'), clip);
    clip.mask = source.field('mask').as_floats();
    clip._data = source.field('data').as_bytes();
    if (source.field('md5').as_text().to_lower() !== _RigJson.digest(clip._data)) {
      source.field('data').fail('is damaged: it does not match the "md5" beside it');
    }
    if (clip._data.size() >= _Layout.CLIP_ENTRIES * 4) {
      this._check_copy(source.field('length'), clip.length);
      this._check_copy(source.field('frame_rate'), clip.frame_rate);
    }
    for (const event of source.field('events').list_items()) this._read_event(event, clip);
    this._read_metadata(source.field('metadata'), clip);
    return clip;
  }

  _read_ground_speed(source: _JsonValue, clip: GatClip): void {
    const speed: float = source.as_float();
    if (speed >= 0.0 && is_finite(speed)) clip.ground_speed = speed;
    else source.expect('a speed of 0 or more');
  }

  /** The packed data has the value that counts, so an edit of its copy must not seem to work. */
  _check_copy(copy: _JsonValue, packed: float): void {
    if (is_finite(packed) && !is_equal_approx(copy.as_float(), packed)) {
      copy.expect(`${_Decimal.of_single(packed)}, as in the packed data, which only a bake changes`);
    }
  }

  _read_event(source: _JsonValue, clip: GatClip): void {
    source.refuse_other_fields(PackedStringArray(['name', 'time', 'arguments']));
    const time: float = source.field('time').as_float();
    const listed: _JsonValue = source.field('arguments');
    const values = listed.is_missing() ? [] : _ValueReader.read(listed);
    if (gd.typeof(values) !== Variant.Type.TYPE_ARRAY) listed.expect('a list');
    // Someone may have added an event at the end of the list.
    const index: int = clip._event_times.bsearch(time, false);
    clip._event_names.insert(index, source.field('name').as_text());
    clip._event_times.insert(index, time);
    clip._event_arguments.insert(index, values);
  }

  _read_metadata(source: _JsonValue, resource: Resource): void {
    if (source.is_missing()) return;
    for (const name of source.list_field_names()) {
      if (name.is_valid_ascii_identifier()) resource.set_meta(name, _ValueReader.read(source.field(name)));
      else source.field(name).fail('must be named with letters, digits and underscores');
    }
  }
}

export namespace _RigReader {
  export const RIG_FIELDS: string[] = [
    'format',
    'version',
    'name',
    'joints',
    'clips',
    'still',
    'sample_poses',
    'bound_poses',
    'mirroring_enabled',
    'mirror_pairs',
    'other_tracks',
    'metadata',
  ];
  export const CLIP_FIELDS: string[] = [
    'name',
    'length',
    'frame_rate',
    'loop_mode',
    'interpolation',
    'skin_error',
    'is_partial',
    'ground_speed',
    'mask',
    'events',
    'md5',
    'data',
    'metadata',
  ];
}
