import { _BlendShapes } from '../data/blend_shapes';
import { _Format } from '../data/format';
import { _Protocol } from '../data/protocol';
import { _KernelMessage } from '../native/kernel_message';
import { _BakeReport } from './bake_report';
import { _SourceScene } from './source_scene';

/** Numbers the blend shapes of a scene's meshes, and gathers their arrays for the kernel. */
export class _MeshShapes extends RefCounted {
  /** The request's section. */
  section: PackedByteArray = PackedByteArray();
  _shapes: _BlendShapes = new _BlendShapes();
  // By shape.
  _nodes: MeshInstance3D[] = [];

  constructor(scene: _SourceScene, report: _BakeReport) {
    super();
    for (const index of range(scene.meshes.size())) {
      const node: MeshInstance3D = scene.meshes[index];
      for (const shape of range(node.get_blend_shape_count())) {
        const name: string = String((node.mesh as ArrayMesh).get_blend_shape_name(shape));
        const value: float = node.get_blend_shape_value(shape);
        if (!is_finite(value)) report.fail(`the blend shape "${name}" of "${node.name}" is at ${value}. Set it to 0.`);
        this._nodes.append(node);
        this._shapes.names.append(name);
        this._shapes.meshes.append(scene.mesh_names[index]);
        this._shapes.rest_values.append(value);
      }
    }
    if (this._nodes.size() > _Format.MAX_JOINTS)
      report.fail(`it has ${this._nodes.size()} blend shapes, and the limit is ${_Format.MAX_JOINTS}. Remove some.`);
  }

  /** `part` is the surface's first section. A stand-in's shapes follow its original's, by name. */
  add_surface(node: MeshInstance3D, original: MeshInstance3D | null, surface: int, part: int): void {
    if (node.get_blend_shape_count() === 0) return;
    const mesh: ArrayMesh = node.mesh as ArrayMesh;
    const shapes: unknown[][] = mesh.surface_get_blend_shape_arrays(surface) as unknown[][];
    for (const shape of range(shapes.size())) {
      const header: PackedFloat32Array = PackedFloat32Array();
      header.resize(_Protocol.SHAPE_ARRAYS);
      header[_Protocol.SHAPE_PART] = part;
      header[_Protocol.SHAPE_NUMBER] = this._find(original, String(mesh.get_blend_shape_name(shape)));
      header[_Protocol.SHAPE_IS_RELATIVE] = float(mesh.blend_shape_mode === Mesh.BLEND_SHAPE_MODE_RELATIVE);
      if (header[_Protocol.SHAPE_NUMBER] < 0.0) continue;
      this.section.append_array(header.to_byte_array());
      for (const index of [Mesh.ARRAY_VERTEX, Mesh.ARRAY_NORMAL, Mesh.ARRAY_TANGENT]) {
        const array = shapes[shape][index] as PackedFloat32Array | null;
        if (array !== null) this.section.append_array(array.to_byte_array());
      }
    }
  }

  /** Null for a scene with none. */
  read_answer(answer: _KernelMessage): _BlendShapes | null {
    if (this._nodes.is_empty()) return null;
    this._shapes.bytes = answer.sections[_Protocol.BUILT_SHAPE_RECORDS];
    this._shapes.offset_step = answer.get_float(_Protocol.BUILT_SHAPE_STEP);
    const reaches: PackedFloat32Array = answer.sections[_Protocol.BUILT_SHAPE_REACHES].to_float32_array();
    reaches.resize(this._nodes.size());
    this._shapes.reaches = reaches;
    return this._shapes;
  }

  /** A stand-in for several meshes has no original, and follows the first that has the shape. */
  _find(original: MeshInstance3D | null, name: string): int {
    let shape: int = this._shapes.names.find(name);
    while (shape >= 0 && original !== null && this._nodes[shape] !== original)
      shape = this._shapes.names.find(name, shape + 1);
    return shape;
  }
}
