import { _FileProtocol } from '../data/file_protocol';
import { _Protocol } from '../data/protocol';
import { _KernelMessage } from '../native/kernel_message';
import { GatMeshData } from './gat_mesh_data';

/** Has the kernel parse one file of a built-in format. */
export class _FileParser extends RefCounted {
  /** Why `parse` returned null. */
  problem: string = '';
  _message: _KernelMessage = new _KernelMessage();

  /** In lower case, and from before any ".gz". */
  static extension_of(path: string): string {
    return path.to_lower().trim_suffix('.gz').get_extension();
  }

  parse(path: string): GatMeshData | null {
    const format: int = _FileParser.FORMATS.get(_FileParser.extension_of(path));
    const message: _KernelMessage = this._message;
    message.set_int(_Protocol.OPERATION, _Protocol.MESH_FILE);
    message.set_int(_FileProtocol.FILE_TASK, _FileProtocol.READ_FILE);
    message.set_int(_FileProtocol.FILE_FORMAT, format);
    if (format === _FileProtocol.FORMAT_TETGEN) this._add_tetgen_files(path);
    else this._add_file(_FileProtocol.FILE_CONTENT, path);
    if (this.problem !== '') return null;
    const answer: unknown[] = message.ask((section: int) => _FileParser._get_section_type(section));
    if (message.failure === '') return _FileParser._to_data(answer);
    // The kernel ends a message with a full stop if it has named the way out.
    this.problem = message.failure + (message.failure.ends_with('.') ? '' : _FileParser.WAY_OUT);
    return null;
  }

  _add_file(section: int, path: string): void {
    const file: FileAccess | null = FileAccess.open(path, FileAccess.READ);
    if (file === null) {
      this.problem = `it does not open (${error_string(FileAccess.get_open_error())}). Check its permissions.`;
      return;
    }
    const length: int = file.get_length();
    if (length > _FileProtocol.MAX_FILE_BYTES) {
      this.problem = `it has ${length} bytes, and the limit is ${_FileProtocol.MAX_FILE_BYTES >> 20} MB. Split the mesh.`;
      return;
    }
    this._message.set_file(section, file);
  }

  _add_tetgen_files(path: string): void {
    const nodes: string = this._find_sibling(path, 'node');
    const cells: string = this._find_sibling(path, 'ele');
    if (nodes === '')
      this.problem = 'its vertices are in a .node file of the same name, which is missing. Put that beside it.';
    else this._add_file(_FileProtocol.FILE_CONTENT, nodes);
    if (cells !== '') this._add_file(_FileProtocol.FILE_COMPANION, cells);
  }

  _find_sibling(path: string, extension: string): string {
    if (_FileParser.extension_of(path) === extension) return path;
    const stem: string = (path.to_lower().ends_with('.gz') ? path.get_basename() : path).get_basename();
    for (const ending of [extension, extension.to_upper(), `${extension}.gz`, `${extension.to_upper()}.GZ`]) {
      if (FileAccess.file_exists(`${stem}.${ending}`)) return `${stem}.${ending}`;
    }
    return '';
  }

  static _get_section_type(section: int): int {
    const attribute_part: int = (section - _FileProtocol.DATA_ATTRIBUTES) % _FileProtocol.ATTRIBUTE_SECTIONS;
    if (attribute_part === _FileProtocol.ATTRIBUTE_VALUES) return Variant.Type.TYPE_PACKED_FLOAT32_ARRAY;
    return _FileParser.SECTION_TYPES.get(section, Variant.Type.TYPE_PACKED_BYTE_ARRAY);
  }

  static _to_data(answer: unknown[]): GatMeshData {
    const data: GatMeshData = new GatMeshData();
    data.positions = answer[_FileProtocol.DATA_POSITIONS] as PackedVector3Array;
    data.normals = answer[_FileProtocol.DATA_NORMALS] as PackedVector3Array;
    data.uvs = answer[_FileProtocol.DATA_UVS] as PackedVector2Array;
    data.colors = answer[_FileProtocol.DATA_COLORS] as PackedColorArray;
    data.triangles = answer[_FileProtocol.DATA_TRIANGLES] as PackedInt32Array;
    data.lines = answer[_FileProtocol.DATA_LINES] as PackedInt32Array;
    for (const first of range(_FileProtocol.DATA_ATTRIBUTES, answer.size(), _FileProtocol.ATTRIBUTE_SECTIONS)) {
      data.set_attribute(
        (answer[first + _FileProtocol.ATTRIBUTE_NAME] as PackedByteArray).get_string_from_utf32(),
        answer[first + _FileProtocol.ATTRIBUTE_VALUES] as PackedFloat32Array,
        (answer[first + _FileProtocol.ATTRIBUTE_SIZE] as PackedByteArray).decode_s32(0),
        (answer[first + _FileProtocol.ATTRIBUTE_IS_PER_CELL] as PackedByteArray).decode_s32(0) !== 0,
      );
    }
    return data;
  }
}

export namespace _FileParser {
  export const WAY_OUT: string = '. Check that the file is whole and has the right extension, or export it again.';
  export const SECTION_TYPES: Dictionary<int, int> = {
    [_FileProtocol.DATA_POSITIONS]: Variant.Type.TYPE_PACKED_VECTOR3_ARRAY,
    [_FileProtocol.DATA_NORMALS]: Variant.Type.TYPE_PACKED_VECTOR3_ARRAY,
    [_FileProtocol.DATA_UVS]: Variant.Type.TYPE_PACKED_VECTOR2_ARRAY,
    [_FileProtocol.DATA_COLORS]: Variant.Type.TYPE_PACKED_COLOR_ARRAY,
    [_FileProtocol.DATA_TRIANGLES]: Variant.Type.TYPE_PACKED_INT32_ARRAY,
    [_FileProtocol.DATA_LINES]: Variant.Type.TYPE_PACKED_INT32_ARRAY,
  };
  export const FORMATS: Dictionary<string, int> = {
    obj: _FileProtocol.FORMAT_OBJ,
    ply: _FileProtocol.FORMAT_PLY,
    stl: _FileProtocol.FORMAT_STL,
    off: _FileProtocol.FORMAT_OFF,
    vtk: _FileProtocol.FORMAT_VTK,
    vtu: _FileProtocol.FORMAT_VTK_XML,
    vtp: _FileProtocol.FORMAT_VTK_XML,
    msh: _FileProtocol.FORMAT_GMSH,
    mesh: _FileProtocol.FORMAT_MEDIT,
    meshb: _FileProtocol.FORMAT_MEDIT,
    inp: _FileProtocol.FORMAT_ABAQUS,
    bdf: _FileProtocol.FORMAT_NASTRAN,
    nas: _FileProtocol.FORMAT_NASTRAN,
    fem: _FileProtocol.FORMAT_NASTRAN,
    dat: _FileProtocol.FORMAT_TECPLOT,
    tec: _FileProtocol.FORMAT_TECPLOT,
    plt: _FileProtocol.FORMAT_TECPLOT,
    node: _FileProtocol.FORMAT_TETGEN,
    ele: _FileProtocol.FORMAT_TETGEN,
  };
}
