import { _Format } from '../data/format';
import { _MeshPart } from '../data/mesh_part';
import { _Body } from './body';
import { _SurfacePaint } from './paint/surface_paint';
import { _SurfaceUse } from './surface_use';

/** A surface of a crowd's own copy of a mesh, and the one that it is a copy of. */
export class _WornSurface extends RefCounted {
  /** Its mesh among the crowd's, and its place in that. */
  mesh_number: int = 0;
  index: int = 0;
  body: _Body;
  part: _MeshPart | null;
  paint: _SurfacePaint | null = null;
  _source: ArrayMesh;
  _source_index: int;
  _sort_place: int;

  constructor(body: _Body, level: int, surface: int) {
    super();
    this.body = body;
    this._source = body.meshes[level];
    this._source_index = surface;
    this.part = _MeshPart.of_surface(this._source, surface) as _MeshPart | null;
    this._sort_place = this.part !== null && this.part.sort_index >= 0 ? body.sort_place : -1;
  }

  /** Some of a mesh's surfaces. With none, it has one triangle of no size. */
  static copy_mesh(source: ArrayMesh, surfaces: PackedInt32Array): ArrayMesh {
    if (surfaces.size() === source.get_surface_count()) return source.duplicate() as ArrayMesh;
    const mesh: ArrayMesh = new ArrayMesh();
    if (surfaces.is_empty()) {
      const blank: SurfaceTool = new SurfaceTool();
      blank.begin(Mesh.PRIMITIVE_TRIANGLES);
      blank.set_normal(Vector3.UP);
      blank.set_tangent(Plane(Vector3.RIGHT, 1.0));
      blank.set_bones(PackedInt32Array([0, 0, 0, 0]));
      blank.set_weights(PackedFloat32Array([1.0, 0.0, 0.0, 0.0]));
      for (const _corner of range(3)) blank.add_vertex(Vector3.ZERO);
      blank.index();
      return blank.commit(mesh) as ArrayMesh;
    }
    // The stored form, which is copied without decoding the vertices.
    const stored = source.get('_surfaces') as unknown[];
    const chosen: unknown[] = [];
    for (const surface of surfaces) chosen.append(stored[surface]);
    mesh.set('_surfaces', chosen);
    return mesh;
  }

  is_copy_of(mesh: ArrayMesh, surface: int): boolean {
    return mesh === this._source && surface === this._source_index;
  }

  is_marker(): boolean {
    return this.part !== null && this.part.is_marker;
  }

  get_material(): Material | null {
    return this._source.surface_get_material(this._source_index);
  }

  take_paint(found: _SurfacePaint | null): void {
    this.paint = found;
    if (found !== null) found.add_surface(this._source, this._source_index);
  }

  /** Takes one of the use's roles. */
  describe_use(role: int): _SurfaceUse {
    const use: _SurfaceUse = new _SurfaceUse();
    use.is_rigid = this._source.has_meta(_Format.RIGID_MESH);
    use.part = this.part;
    use.sort_place = this._sort_place;
    use.role = role;
    return use;
  }
}
