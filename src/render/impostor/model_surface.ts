import { _Sketcher } from '../../core/sketcher';
import { _MeshPart } from '../../data/mesh_part';
import { _Body } from '../body';

/** One surface that impostors are drawn from. */
export class _ModelSurface extends RefCounted {
  /** Of the outfit that the model was made from. A crowd that shares the model has its own at the same index. */
  body: _Body;
  body_index: int;
  level: int;
  /** Its index in `body.meshes[level]`. */
  surface: int;
  _arrays: unknown[] = [];
  _facing: int = 0;

  /** Main thread. */
  constructor(bodies: _Body[], of_body: int, of_level: int, of_surface: int) {
    super();
    this.body = bodies[of_body];
    this.body_index = of_body;
    this.level = of_level;
    this.surface = of_surface;
    const mesh: ArrayMesh = this.body.meshes[of_level];
    this._arrays = mesh.surface_get_arrays(of_surface);
    this._arrays.resize(Mesh.ARRAY_MAX);
    const part = _MeshPart.of_surface(mesh, of_surface) as _MeshPart | null;
    if (part !== null) this._facing = part.facing;
  }

  /** Any thread. */
  send(sketcher: _Sketcher): void {
    const positions: PackedFloat32Array = this._read_floats(Mesh.ARRAY_VERTEX);
    let indices: PackedInt32Array = this._read_ints(Mesh.ARRAY_INDEX);
    if (indices.is_empty()) indices = PackedInt32Array(range(floori(positions.size() / 3.0)));
    sketcher.add_sketch_surface(
      positions,
      this._read_floats(Mesh.ARRAY_NORMAL),
      this._read_floats(Mesh.ARRAY_TEX_UV),
      this._read_floats(Mesh.ARRAY_COLOR),
      this._read_floats(Mesh.ARRAY_WEIGHTS),
      this._read_floats(Mesh.ARRAY_CUSTOM1),
      this._read_floats(Mesh.ARRAY_CUSTOM2),
      this._read_floats(Mesh.ARRAY_CUSTOM3),
      this._read_ints(Mesh.ARRAY_BONES),
      indices,
      this._facing,
      this.body.attachment,
    );
  }

  _read_floats(index: int): PackedFloat32Array {
    const values = this._arrays[index] as PackedVector3Array | null;
    return values === null ? PackedFloat32Array() : values.to_byte_array().to_float32_array();
  }

  _read_ints(index: int): PackedInt32Array {
    return this._arrays[index] === null ? PackedInt32Array() : (this._arrays[index] as PackedInt32Array);
  }
}
