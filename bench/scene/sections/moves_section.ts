import { _Words } from '../../../src/data/words';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';

/** What moving every instance in every frame adds to the main thread, uploads included. All stand behind the camera. */
export class _MovesSection extends RefCounted {
  _meter: _Meter;
  _places: PackedFloat32Array[] = [];

  constructor(meter: _Meter) {
    super();
    this._meter = meter;
  }

  async run(cast: _Cast): Promise<unknown> {
    const field: _Field = cast.create_field(_MovesSection.COUNT);
    field.look_away();
    this._meter.root.add_child(field);
    for (const shift of [0.0, 0.1]) {
      const rows: PackedFloat32Array = PackedFloat32Array();
      for (const id of range(field.count))
        rows.append_array(_Words.rows_of(field.place(id).translated(Vector3(shift, 0.0, -10.0))));
      this._places.append(rows);
    }
    const result: Dictionary = await this._compare(cast, field, field.find_unseen_box());
    result.set('count', field.count);
    field.free();
    return result;
  }

  /** With a box, neither has to work out its bounds. */
  async _compare(cast: _Cast, field: _Field, box: AABB): Promise<Dictionary> {
    const instances: MultiMesh = new MultiMesh();
    instances.transform_format = MultiMesh.TRANSFORM_3D;
    instances.mesh = cast.character._meshes[cast.character._meshes.size() - 1];
    instances.instance_count = field.count;
    instances.custom_aabb = box;
    const plain: MultiMeshInstance3D = new MultiMeshInstance3D();
    plain.multimesh = instances;
    const crowd: GatMultiMeshInstance3D = cast.keep_awake(cast.create_crowd(field));
    crowd.custom_aabb = box;
    const result: Dictionary = {};
    result.set('multimeshMs', await this._measure(field, plain, Callable(instances, 'set_buffer')));
    result.set('crowdMs', await this._measure(field, crowd, crowd.set_instance_transforms));
    return result;
  }

  async _measure(field: _Field, node: Node3D, write: Callable): Promise<float> {
    field.add_child(node);
    await this._meter.skip_frames(_Meter.CROWD_WARM_UP);
    const idle: Dictionary = await this._meter.time_frames(1.5);
    const move: Callable = this._move.bind(write);
    field.get_tree().connect('process_frame', move);
    await this._meter.skip_frames(4);
    const moving: Dictionary = await this._meter.time_frames(2.5);
    field.get_tree().disconnect('process_frame', move);
    node.free();
    return (moving.get('cpuMs') as float) - (idle.get('cpuMs') as float);
  }

  _move(write: Callable): void {
    write.call(this._places[Engine.get_process_frames() & 1]);
  }
}

export namespace _MovesSection {
  export const COUNT: int = 100000;
}
