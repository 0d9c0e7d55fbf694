import { _Decimal } from '../../data/decimal';
import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { _Layout } from '../../data/layout';
import { _ExrEncoder } from './exr_encoder';
import { _FileSet } from './file_set';
import { _GlbEncoder } from './glb_encoder';
import { _JsonText } from './json_text';
import { _PngEncoder } from './png_encoder';
import { _RigJson } from './rig_json';
import { _SkinFrames } from './skin_frames';
import { _TextureGrid } from './texture_grid';
import { _ValueWriter } from './value_writer';

/** The stages of saving a sound character's joint texture, mesh and sidecar. Each returns a problem or ''. */
export class _JointTexture extends RefCounted {
  _character: GatCharacter;
  _path: string;
  _frames: _SkinFrames;
  _grid: _TextureGrid = new _TextureGrid(1, 1, 1);
  _files: _FileSet = new _FileSet();
  // The sidecar's fields.
  _fields: Dictionary<string, string>;

  constructor(character: GatCharacter, path: string, frame_rate: float) {
    super();
    this._character = character;
    this._path = path;
    this._frames = new _SkinFrames(character, frame_rate);
    this._fields = {
      format: _JsonText.quote(_JointTexture.FORMAT),
      version: str(_JointTexture.VERSION),
      texture: _JsonText.quote(path.get_file()),
      mesh: _JsonText.quote(path.get_file() + _JointTexture.MESH_SUFFIX),
      frame_count: str(this._frames.count_frames()),
    };
  }

  save(): string {
    const values: _ValueWriter = new _ValueWriter();
    const clips: string = this._describe_clips(values);
    const is_png: boolean = this._path.get_extension().to_lower() === 'png';
    // What would fail anyway does so before the sampling, which takes the time.
    let problem: string = values.problem !== '' ? values.problem : this._lay_out(is_png ? _PngEncoder.FEWEST_BYTES : 1);
    if (problem === '') problem = this._sample();
    if (problem === '') problem = is_png ? this._add_png() : this._add_exr();
    if (problem === '') problem = this._add_mesh();
    if (problem !== '') return problem;
    this._fields.set('joints', this._describe_joints());
    this._fields.set('clips', clips);
    const sidecar: string = _JsonText.object(this._fields, true) + '\n';
    this._files.add(this._path + _JointTexture.SIDECAR_SUFFIX, sidecar.to_utf8_buffer());
    return this._files.save();
  }

  _lay_out(texels_per_column: int): string {
    const binds: int = this._character._bind_joints.size();
    const frames: int = this._frames.count_frames();
    this._grid = new _TextureGrid(binds, frames, texels_per_column * _SkinFrames.COLUMNS);
    this._fields.set('width', str(this._grid.width));
    this._fields.set('height', str(this._grid.height));
    this._fields.set('matrices_per_row', str(this._grid.matrices_per_row));
    this._fields.set('texels_per_column', str(texels_per_column));
    if (this._grid.matrices_per_row > 0) return '';
    const cause: string = `${frames} frames of ${binds} joints do not fit a texture ${_TextureGrid.LARGEST_SIDE} square`;
    return `${cause}. Lower the frame rate, or bake fewer clips.`;
  }

  _sample(): string {
    this._frames.sample();
    for (const column of this._frames.columns) {
      if (!column.is_finite()) return 'its joints leave the range of numbers. Check their scales, and bake it again.';
    }
    return '';
  }

  _add_exr(): string {
    this._fields.set('encoding', _JsonText.quote('float'));
    this._files.add(this._path, _ExrEncoder.encode(this._frames.columns, this._grid));
    return '';
  }

  _add_png(): string {
    const png: _PngEncoder = new _PngEncoder(this._frames.columns, this._character._meshes[0].get_aabb());
    if (png.skin_error > _PngEncoder.MOST_ERROR) {
      const millimetres: float = snappedf(png.skin_error * 1000.0, 0.1);
      return `its joints range so far that a PNG could put the skin ${millimetres} mm off. Save it as .exr.`;
    }
    const problem: string = this._lay_out(png.bytes_per_value);
    if (problem !== '') return problem;
    this._fields.set('encoding', _JsonText.quote('bytes'));
    this._fields.set('minimum', _JsonText.floats(png.minimum.to_byte_array().to_float32_array()));
    this._fields.set('extent', _JsonText.floats(png.extent.to_byte_array().to_float32_array()));
    this._fields.set('skin_error', String.num(png.skin_error, 7));
    this._files.add(this._path, png.encode(this._grid));
    return '';
  }

  _add_mesh(): string {
    const bytes: PackedByteArray = _GlbEncoder.encode(this._character);
    this._files.add(this._path + _JointTexture.MESH_SUFFIX, bytes);
    return bytes.is_empty() ? _GlbEncoder.FAILURE : '';
  }

  _describe_joints(): string {
    const joints: PackedStringArray = PackedStringArray();
    for (const name of this._character._bind_joints) {
      const at: int = joints.size() * _Layout.MATRIX_WORDS;
      const matrix: string = _JsonText.floats(this._character._bind_matrices.slice(at, at + _Layout.MATRIX_WORDS));
      joints.append(_JsonText.object({ name: _JsonText.quote(name), inverse_bind: matrix }));
    }
    return _JsonText.list(joints, true);
  }

  _describe_clips(values: _ValueWriter): string {
    const clips: PackedStringArray = PackedStringArray();
    for (const clip of (this._character.rig as GatRig)._clips) {
      const bounds: PackedByteArray = clip._data.slice(_Layout.CLIP_BOUNDS * 4, _Layout.CLIP_ENTRIES * 4);
      const fields: Dictionary<string, string> = {
        name: _JsonText.quote(clip.resource_name),
        first_frame: str(this._frames.first_frames.get(clips.size())),
        frame_count: str(this._frames.count_frames_of(clips.size())),
        length: _Decimal.of_single(clip.length),
        loop_mode: _JsonText.quote(_RigJson.LOOP_MODES[clip.loop_mode]),
        interpolation: _JsonText.quote(_RigJson.INTERPOLATIONS[clip.interpolation]),
        bounds: _JsonText.floats(bounds.to_float32_array()),
        events: values.write_events(clip),
      };
      clips.append(_JsonText.object(fields));
    }
    return _JsonText.list(clips, true);
  }
}

export namespace _JointTexture {
  export const FORMAT: string = 'gat-joint-texture';
  export const VERSION: int = 1;
  // Added to the texture's whole name, so that knight.png never replaces the model knight.glb or a rig's knight.json.
  export const SIDECAR_SUFFIX: string = '.json';
  export const MESH_SUFFIX: string = '.glb';
}
