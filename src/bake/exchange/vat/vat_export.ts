import { GatCharacter } from '../../../data/gat_character';
import { GatRig } from '../../../data/gat_rig';
import { _VatProtocol } from '../../../data/vat_protocol';
import { _VertexFrames } from '../../../data/vertex_frames';
import { _KernelLibrary } from '../../../native/kernel_library';
import { _OpenvatLayout } from '../../vat/openvat_layout';
import { _VatAxes } from '../../vat/vat_axes';
import { _VatFiles } from '../../vat/vat_files';
import { _VatRows } from '../../vat/vat_rows';
import { _FileSet } from '../file_set';
import { _GlbEncoder } from '../glb_encoder';
import { GatVatExportOptions } from './gat_vat_export_options';
import { _VatGrid } from './vat_grid';
import { _VatImage } from './vat_image';
import { _VatTexts } from './vat_texts';
import { _VatWriter } from './vat_writer';

/** The stages of saving vertex animation as textures, a mesh and sidecars. */
export class _VatExport extends RefCounted {
  // The files' folder and the start of their names.
  _stem: string;
  _format: string;
  _is_openvat: boolean;
  _options: GatVatExportOptions;
  _files: _FileSet = new _FileSet();

  constructor(path: string, options: GatVatExportOptions) {
    super();
    const stem: string = _VatFiles.stem_of(path);
    this._stem = path.get_base_dir().path_join(stem === '' ? path.get_file().get_basename() : stem);
    this._format = path.get_extension().to_lower();
    this._is_openvat = options.layout === GatVatExportOptions.LAYOUT_OPENVAT;
    this._options = options._resolve(this._format === 'png');
  }

  /** The files that `save` writes: the mesh, the positions, and then the others. */
  list_paths(): PackedStringArray {
    const paths: PackedStringArray = PackedStringArray([this._name('.glb'), this._name(`.${this._format}`)]);
    if (this._options.normals === GatVatExportOptions.NORMALS_SEPARATE) paths.append(this._name_normals());
    paths.append_array([this._name_sidecar(), this._name(_VatExport.TRACKS)]);
    return paths;
  }

  /** Returns why it failed, or an empty string. */
  save(character: GatCharacter): string {
    let problem: string = this._find_problem(character);
    if (problem === '') problem = _KernelLibrary.ensure_loaded();
    if (problem !== '') return problem;
    const frames: _VertexFrames = character._vertex_frames as _VertexFrames;
    const grid: _VatGrid = new _VatGrid(frames.column_count, frames.frame_count, this._options);
    if (grid.width * grid.height > _VatProtocol.VAT_MAX_TEXELS) {
      const cause: string = `it would be ${grid.width} by ${grid.height} texels, and the limit is ${_VatProtocol.VAT_MAX_TEXELS} in all`;
      return `${cause}. Keep the normals separate, crop the rows, or bake fewer frames.`;
    }
    const writer: _VatWriter = new _VatWriter(character, grid, this._options);
    const rows: _VatRows = grid.create_rows();
    // A Quick Export's EXR is upside down.
    if (this._options.layout === GatVatExportOptions.LAYOUT_FLEMENT && this._format === 'exr') rows.mirror(grid.height);
    const values: AABB = this._widen(writer.write(null, rows, _VatAxes.map_raw(this._is_openvat), false));
    this._add_positions(writer, grid, rows, values);
    const mesh: PackedByteArray = this._encode_mesh(writer.build_mesh());
    this._files.add(this._name('.glb'), mesh);
    if (this._options.normals === GatVatExportOptions.NORMALS_SEPARATE) this._add_normals(writer, grid);
    this._add_texts(character.rig as GatRig, values, grid, rows);
    if (writer.problem !== '') return writer.problem;
    return mesh.is_empty() ? _GlbEncoder.FAILURE : this._files.save();
  }

  _find_problem(character: GatCharacter): string {
    if (character._vertex_frames === null)
      return 'the character has a skeleton. Bake its model with GatBaker.bake_vat(), and export that.';
    return this._options._find_problem();
  }

  /** To the range that the sidecar states, which is never flat. */
  _widen(box: AABB): AABB {
    const step: float = _OpenvatLayout.ROUNDING;
    if (this._is_openvat) {
      const low: Vector3 = gd.ops.div(box.position, step).floor();
      const high: Vector3 = gd.ops.div(box.end, step).ceil().max(gd.ops.add(low, Vector3.ONE));
      return AABB(gd.ops.mul(low, step), gd.ops.mul(gd.ops.sub(high, low), step));
    }
    const least: float = minf(box.position.x, minf(box.position.y, box.position.z));
    const size: float = maxf(box.end.x, maxf(box.end.y, box.end.z)) - least;
    return AABB(gd.ops.mul(Vector3.ONE, least), gd.ops.mul(Vector3.ONE, size > 0.0 ? size : step));
  }

  _create_image(grid: _VatGrid, format: string): _VatImage {
    const coarse: int = format === 'png' ? _VatProtocol.VAT_SAMPLE_BYTE : _VatProtocol.VAT_SAMPLE_HALF;
    const fine: int = format === 'png' ? _VatProtocol.VAT_SAMPLE_SHORT : _VatProtocol.VAT_SAMPLE_FLOAT;
    return new _VatImage(grid.width, grid.height, this._options.high_precision ? fine : coarse);
  }

  _add_positions(writer: _VatWriter, grid: _VatGrid, rows: _VatRows, values: AABB): void {
    const image: _VatImage = this._create_image(grid, this._format);
    const is_mapped: boolean = this._options.normalize;
    writer.write(
      image,
      rows,
      is_mapped ? _VatAxes.map_values(values, this._is_openvat) : _VatAxes.map_raw(this._is_openvat),
      false,
    );
    if (this._options.normals === GatVatExportOptions.NORMALS_PACKED) {
      const lower: _VatRows = grid.create_rows();
      lower.shift(grid.height >> 1, 1);
      writer.write(image, lower, is_mapped ? _VatAxes.map_normals(true) : _VatAxes.map_unmapped_normals(values), true);
    }
    this._files.add(this._name(`.${this._format}`), image.encode());
  }

  _add_normals(writer: _VatWriter, grid: _VatGrid): void {
    const image: _VatImage = this._create_image(grid, this._is_openvat ? this._format : 'png');
    writer.write(image, grid.create_rows(), _VatAxes.map_normals(this._is_openvat), true);
    this._files.add(this._name_normals(), image.encode());
  }

  _add_texts(rig: GatRig, values: AABB, grid: _VatGrid, rows: _VatRows): void {
    const sidecar: Dictionary = this._is_openvat
      ? _VatTexts.describe_openvat(rig, values, this._options)
      : _VatTexts.describe_blocks(rig, values, this._options, grid.marks.size(), rows.step);
    this._files.add(this._name_sidecar(), _VatTexts.encode(sidecar));
    this._files.add(this._name(_VatExport.TRACKS), _VatTexts.encode(_VatTexts.list_tracks(rig)));
  }

  _encode_mesh(mesh: ArrayMesh): PackedByteArray {
    if (mesh.get_surface_count() === 0) return PackedByteArray();
    const instance: MeshInstance3D = new MeshInstance3D();
    instance.name = 'Mesh';
    instance.mesh = mesh;
    return _GlbEncoder.encode_scene(instance);
  }

  /** Of a file that is called after the positions. */
  _name(ending: string): string {
    return this._stem + _VatExport.SUFFIXES[this._options.layout] + ending;
  }

  _name_normals(): string {
    return this._is_openvat ? `${this._stem}_vnrm.${this._format}` : `${this._stem}_normals.png`;
  }

  _name_sidecar(): string {
    return this._is_openvat ? `${this._stem}-remap_info.json` : this._name('_info.json');
  }
}

export namespace _VatExport {
  /** By layout. */
  export const SUFFIXES: string[] = ['_vat', '_offsets', '_positions'];
  export const TRACKS: string = '_tracks.json';
}
