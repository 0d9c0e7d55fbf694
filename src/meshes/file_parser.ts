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
    message.send();
    if (message.failure === '') return this._to_data();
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

  _to_data(): GatMeshData {
    const message: _KernelMessage = this._message;
    const sections: PackedByteArray[] = message.sections;
    const data: GatMeshData = new GatMeshData();
    data.positions = sections[_FileProtocol.DATA_POSITIONS].to_vector3_array();
    data.normals = sections[_FileProtocol.DATA_NORMALS].to_vector3_array();
    data.uvs = sections[_FileProtocol.DATA_UVS].to_vector2_array();
    data.colors = sections[_FileProtocol.DATA_COLORS].to_color_array();
    data.triangles = sections[_FileProtocol.DATA_TRIANGLES].to_int32_array();
    data.lines = sections[_FileProtocol.DATA_LINES].to_int32_array();
    for (const first of range(_FileProtocol.DATA_ATTRIBUTES, sections.size(), _FileProtocol.ATTRIBUTE_SECTIONS)) {
      data.set_attribute(
        sections[first + _FileProtocol.ATTRIBUTE_NAME].get_string_from_utf32(),
        sections[first + _FileProtocol.ATTRIBUTE_VALUES].to_float32_array(),
        message.get_int(first + _FileProtocol.ATTRIBUTE_SIZE),
        message.get_int(first + _FileProtocol.ATTRIBUTE_IS_PER_CELL) !== 0,
      );
    }
    return data;
  }
}

export namespace _FileParser {
  export const WAY_OUT: string = '. Check that the file is whole and has the right extension, or export it again.';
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
