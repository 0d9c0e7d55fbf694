import { GatCharacter } from '../../../data/gat_character';
import { _Layout } from '../../../data/layout';
import { _Protocol } from '../../../data/protocol';
import { _VatProtocol } from '../../../data/vat_protocol';
import { _VertexFrames } from '../../../data/vertex_frames';
import { _KernelMessage } from '../../../native/kernel_message';
import { _VatRows } from '../../vat/vat_rows';
import { _VatTask } from '../../vat/vat_task';
import { GatVatExportOptions } from './gat_vat_export_options';
import { _VatGrid } from './vat_grid';
import { _VatImage } from './vat_image';

/** Has the kernel turn a character's frames into texels, and its first frame into a mesh with a lookup. */
export class _VatWriter extends RefCounted {
  /** The kernel's first failure, or an empty string. */
  problem: string = '';
  _frames: _VertexFrames;
  _mesh: ArrayMesh;
  _grid: _VatGrid;
  _options: GatVatExportOptions;
  _surfaces: unknown[][] = [];

  constructor(character: GatCharacter, grid: _VatGrid, options: GatVatExportOptions) {
    super();
    this._frames = character._vertex_frames as _VertexFrames;
    this._mesh = character._meshes[0];
    this._grid = grid;
    this._options = options;
    for (const surface of range(this._mesh.get_surface_count()))
      this._surfaces.append(this._mesh.surface_get_arrays(surface));
  }

  /** `map` takes a texel to its vector, as for an import. Returns the box of the texels. With no image it only measures. */
  write(image: _VatImage | null, rows: _VatRows, map: Transform3D, writes_normals: boolean): AABB {
    const chunk_size: int = _VatTask.count_chunk_frames(this._frames.column_count);
    let box: AABB = AABB();
    for (const first of range(0, this._frames.frame_count, chunk_size)) {
      const end: int = mini(first + chunk_size, this._frames.frame_count);
      const message: _KernelMessage = this._create_request(_VatProtocol.VAT_WRITE_TEXELS, this._surfaces);
      message.set_bytes(_VatProtocol.VAT_RECORDS, _VatTask.slice_frames(this._frames, first, end));
      message.set_int(_VatProtocol.VAT_WRITES_NORMALS, int(writes_normals));
      message.set_int(_VatProtocol.VAT_SAMPLE, image === null ? _VatProtocol.VAT_SAMPLE_BYTE : image.sample);
      _VatTask.set_map(
        message,
        writes_normals ? _VatProtocol.VAT_NORMAL_MAP : _VatProtocol.VAT_POSITION_MAP,
        map.affine_inverse(),
      );
      if (!this._send(message)) break;
      const written: AABB = _VatTask.get_box(message, _VatProtocol.VAT_WRITTEN_BOX);
      box = first === 0 ? written : box.merge(written);
      if (image !== null)
        image.set_rows(
          rows.list_rows(PackedInt32Array(range(first, end))),
          message.sections[_VatProtocol.VAT_WRITTEN_ROWS],
        );
    }
    return box;
  }

  build_mesh(): ArrayMesh {
    const mesh: ArrayMesh = new ArrayMesh();
    for (const source of this._surfaces) {
      const message: _KernelMessage = this._create_request(_VatProtocol.VAT_EXPORT_SURFACE, [source]);
      const tangents = source[Mesh.ARRAY_TANGENT] as PackedFloat32Array | null;
      const has_tangents: boolean =
        tangents !== null && this._frames.record_words === _Layout.VERTEX_WORDS_WITH_TANGENT;
      if (tangents !== null) message.set_bytes(_VatProtocol.VAT_MESH_TANGENTS, tangents.to_byte_array());
      if (!this._send(message)) break;
      const arrays: unknown[] = [];
      arrays.resize(Mesh.ARRAY_MAX);
      arrays[Mesh.ARRAY_VERTEX] = message.sections[_Protocol.ARRAY_POSITIONS].to_vector3_array();
      arrays[Mesh.ARRAY_NORMAL] = message.sections[_Protocol.ARRAY_NORMALS].to_vector3_array();
      if (has_tangents) arrays[Mesh.ARRAY_TANGENT] = message.sections[_Protocol.ARRAY_TANGENTS].to_float32_array();
      arrays[Mesh.ARRAY_COLOR] = source[Mesh.ARRAY_COLOR];
      arrays[Mesh.ARRAY_INDEX] = source[Mesh.ARRAY_INDEX];
      const flags: int = this._place_uvs(arrays, source, message.sections[_Protocol.ARRAY_UVS].to_vector2_array());
      mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags);
      const surface: int = mesh.get_surface_count() - 1;
      mesh.surface_set_material(surface, this._mesh.surface_get_material(surface) as Material);
    }
    return mesh;
  }

  /** OpenVAT's lookup is the last set, and the others' the second. Returns the flags that a third set needs. */
  _place_uvs(arrays: unknown[], source: unknown[], lookup: PackedVector2Array): int {
    const blank: PackedVector2Array = PackedVector2Array();
    blank.resize(lookup.size());
    arrays[Mesh.ARRAY_TEX_UV] = source[Mesh.ARRAY_TEX_UV] === null ? blank : source[Mesh.ARRAY_TEX_UV];
    arrays[Mesh.ARRAY_TEX_UV2] = lookup;
    const second = source[Mesh.ARRAY_TEX_UV2] as PackedVector2Array | null;
    if (second === null) return 0;
    const is_last: boolean = this._options.layout === GatVatExportOptions.LAYOUT_OPENVAT;
    if (is_last) arrays[Mesh.ARRAY_TEX_UV2] = second;
    arrays[Mesh.ARRAY_CUSTOM0] = (is_last ? lookup : second).to_byte_array().to_float32_array();
    return Mesh.ARRAY_CUSTOM_RG_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT;
  }

  _create_request(task: int, surfaces: unknown[][]): _KernelMessage {
    const positions: PackedVector3Array = PackedVector3Array();
    const columns: PackedFloat32Array = PackedFloat32Array();
    for (const arrays of surfaces) {
      positions.append_array(arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array);
      columns.append_array(arrays[Mesh.ARRAY_CUSTOM1] as PackedFloat32Array);
    }
    const message: _KernelMessage = _VatTask.create_on_records(task, this._frames, PackedByteArray());
    message.set_bytes(_VatProtocol.VAT_FIRST_FRAME, _VatTask.slice_frames(this._frames, 0, 1));
    message.set_bytes(_VatProtocol.VAT_MESH_POSITIONS, positions.to_byte_array());
    message.set_bytes(_VatProtocol.VAT_MESH_COLUMNS, columns.to_byte_array());
    message.set_int(_VatProtocol.VAT_IS_ABSOLUTE, int(this._options.absolute_positions));
    message.set_int(_VatProtocol.VAT_WIDTH, this._grid.width);
    message.set_int(_VatProtocol.VAT_IS_REVERSED, int(this._options.layout === GatVatExportOptions.LAYOUT_OPENVAT));
    message.set_bytes(_VatProtocol.VAT_MARKS, this._grid.marks.to_byte_array());
    return message;
  }

  _send(message: _KernelMessage): boolean {
    if (this.problem === '') message.send();
    if (message.failure !== '') this.problem = `${message.failure}. Set high_precision, or bake it again.`;
    return this.problem === '';
  }
}
