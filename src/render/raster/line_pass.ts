import { _FrameLayout } from '../../data/frame_layout';
import { _KeptShaders } from '../kept_shaders';

/** One shader that runs for each of a number of tasks, drawn on a canvas as line strips. Call `release` when done. */
export class _LinePass extends RefCounted {
  material: ShaderMaterial = new ShaderMaterial();
  _item: RID = RenderingServer.canvas_item_create();
  _batches: MultiMesh = new MultiMesh();
  _shader_name: string;
  _lasting_uses: int;

  /** `uses` is the layout's USES_ flags. */
  constructor(shader_name: string, canvas: RID, uses: int) {
    super();
    this._shader_name = shader_name;
    this._lasting_uses = uses;
    this.specialize(0);
    const corners: PackedVector2Array = PackedVector2Array();
    corners.resize(_FrameLayout.BATCH_TASKS + 1);
    const arrays: unknown[] = [];
    arrays.resize(Mesh.ARRAY_MAX);
    arrays[Mesh.ARRAY_VERTEX] = corners;
    const mesh: ArrayMesh = new ArrayMesh();
    mesh.add_surface_from_arrays(Mesh.PRIMITIVE_LINE_STRIP, arrays);
    this._batches.mesh = mesh;
    this._batches.custom_aabb = AABB(Vector3.ZERO, Vector3.ONE);
    RenderingServer.canvas_item_set_parent(this._item, canvas);
    RenderingServer.canvas_item_set_material(this._item, this.material.get_rid());
    RenderingServer.canvas_item_set_custom_rect(this._item, true, Rect2(0.0, 0.0, 2.0, 2.0));
    RenderingServer.canvas_item_add_multimesh(this._item, this._batches.get_rid());
  }

  /** Takes flags beyond those that it was made with. */
  specialize(more_uses: int): void {
    this.material.shader = this._find_variant(this._shader_name, this._lasting_uses | more_uses);
  }

  _find_variant(shader_name: string, uses: int): Shader {
    const plain: Shader = _KeptShaders.keep(load(`res://addons/gat/shaders/${shader_name}.gdshader`) as Shader);
    if (uses === 0) return plain;
    return _KeptShaders.find_or_create(plain.code.replace('#define GAT_USES 0', `#define GAT_USES ${uses}`));
  }

  /** Takes the uniforms of another pass with the same shader. */
  imitate(model: ShaderMaterial): void {
    for (const uniform of (model.shader as Shader).get_shader_uniform_list()) {
      const name: string = (uniform as Dictionary).get('name') as string;
      this.material.set_shader_parameter(name, model.get_shader_parameter(name) as int);
    }
  }

  release(): void {
    RenderingServer.free_rid(this._item);
  }

  /** Takes the shader's gat_job. The tasks before `least` in its batch run too. */
  run(least: int, end: int, first_block: int, own_count: int): void {
    const first: int = least - (least % _FrameLayout.BATCH_TASKS);
    const batches: int = end === least ? 0 : ceili(float(end - first) / _FrameLayout.BATCH_TASKS);
    if (batches > this._batches.instance_count) {
      this._batches.instance_count = nearest_po2(batches);
      const blank: PackedFloat32Array = PackedFloat32Array();
      blank.resize(this._batches.instance_count * 8);
      this._batches.buffer = blank;
    }
    this._batches.visible_instance_count = batches;
    RenderingServer.canvas_item_set_visible(this._item, batches > 0);
    this.material.set_shader_parameter('gat_job', Vector4i(first, end, first_block, own_count));
  }
}
