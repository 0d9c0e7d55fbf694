import { GatCharacter } from '../../../src/data/gat_character';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _DrawHook } from '../../../src/render/draw_hook';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';
import { _VertexTexture } from '../vertex_texture';

/** The field, drawn four ways with default settings. */
export class _FieldSection extends RefCounted {
  _meter: _Meter;
  _field!: _Field;

  constructor(meter: _Meter) {
    super();
    this._meter = meter;
  }

  async run(cast: _Cast, count: int): Promise<unknown> {
    const field: _Field = this._open_field(cast, count);
    const result: Dictionary = {};
    result.set('clips', cast.list_names());
    result.set('skeletons', await this._measure('skeletons', cast.create_skeletons(field), 1));
    result.set('statues', await this._measure('statues', cast.create_statues(field), 1));
    result.set('textures', await this._measure('textures', new _VertexTexture(cast, field), 1));
    result.set('crowd', await this._measure('crowd', cast.start_crowd(cast.create_crowd(field)), _Meter.CROWD_WARM_UP));
    field.free();
    return result;
  }

  /** For an engine that runs the Compatibility renderer. */
  async run_on_opengl(cast: _Cast, count: int): Promise<unknown> {
    const field: _Field = this._open_field(cast, count);
    const result: Dictionary = {};
    result.set('skeletons', await this._measure('opengl-skeletons', cast.create_skeletons(field), 1));
    result.set('crowd', await this._measure('opengl-crowd', cast.start_crowd(cast.create_crowd(field)), 2));
    field.free();
    return result;
  }

  _open_field(cast: _Cast, count: int): _Field {
    this._field = cast.create_field(count);
    this._meter.root.add_child(this._field);
    return this._field;
  }

  /** Time stands still during the warm-up, so that all outlines show the same moment. */
  async _measure(name: string, group: Node3D, warm_up: int): Promise<Dictionary> {
    group.process_mode = Node.PROCESS_MODE_DISABLED;
    this._field.add_child(group);
    this._show_ground(false);
    await this._meter.skip_frames(warm_up);
    group.process_mode = Node.PROCESS_MODE_INHERIT;
    await this._meter.skip_frames(3);
    this._meter.save_picture(`${name}-outline`);
    this._show_ground(true);
    await this._meter.skip_frames(2);
    const result: Dictionary = await this._meter.time_frames(10.0);
    this._meter.save_picture(name);
    result.set('triangles', this._count_triangles(group));
    if (name === 'crowd') result.set('engineCpuMs', await this._measure_engine(group as GatMultiMeshInstance3D));
    group.free();
    return result;
  }

  /** The main thread while the engine draws the crowd's last frame again and again, and the add-on does nothing. */
  async _measure_engine(crowd: GatMultiMeshInstance3D): Promise<float> {
    crowd.process_mode = Node.PROCESS_MODE_DISABLED;
    _DrawHook.remove(crowd._draw_frame);
    const timing: Dictionary = await this._meter.time_frames(10.0);
    _DrawHook.add(crowd._draw_frame);
    return timing.get('cpuMs') as float;
  }

  /** Drawn in colour. The engine does not know how many instances a crowd's lists hold. */
  _count_triangles(group: Node3D): int {
    if (!(group instanceof GatMultiMeshInstance3D))
      return this._meter.root.get_render_info(
        Viewport.RENDER_INFO_TYPE_VISIBLE,
        Viewport.RENDER_INFO_PRIMITIVES_IN_FRAME,
      );
    const meshes: ArrayMesh[] = (group.character as GatCharacter)._meshes;
    let triangles: int = 0;
    for (const level of range(meshes.size())) {
      const instances: int = group.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_INSTANCES, level);
      for (const surface of range(meshes[level].get_surface_count()))
        triangles += instances * floori(meshes[level].surface_get_array_index_len(surface) / 3.0);
    }
    return triangles;
  }

  _show_ground(is_shown: boolean): void {
    this._field.ground.visible = is_shown;
    this._meter.root.transparent_bg = !is_shown;
  }
}
