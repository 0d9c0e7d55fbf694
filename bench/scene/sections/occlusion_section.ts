import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Cast } from '../cast';
import { _Duel } from '../duel';
import { _Field } from '../field';
import { _Meter } from '../meter';
import { _Town } from '../town';

/** What occlusion culling saves behind a wall and in a town, and what it costs where nothing is hidden. */
export class _OcclusionSection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
  }

  async run(count: int): Promise<unknown> {
    const result: Dictionary = {};
    result.set('wall', await this._count_behind_wall());
    result.set('town', await this._compare(this._build_town(), 'town'));
    result.set('meshTown', await this._compare(this._build_town(), 'town-of-meshes', false));
    const open: unknown[] = [await this._compare(this._cast.create_field(count), 'field')];
    open.append(await this._compare(this._cast.create_field(_OcclusionSection.FEW), 'few'));
    const plain: _Field = this._cast.create_field(_OcclusionSection.SEEN_FROM_ABOVE / this._meter.divisor);
    plain.look_from(gd.ops.mul(Vector3(0.0, 0.7, 0.5), plain.find_width()));
    open.append(await this._compare(plain, 'plain'));
    result.set('open', open);
    return result;
  }

  _build_town(): _Town {
    const town: _Town = new _Town(_OcclusionSection.TOWNSFOLK / this._meter.divisor, this._cast.find_model_size());
    town.build();
    return town;
  }

  /** The whole field is in view, behind a wall that is 4 m high and a little wider than it. */
  async _count_behind_wall(): Promise<Dictionary> {
    const field: _Field = this._cast.create_field(_OcclusionSection.BEHIND_WALL);
    const wall: MeshInstance3D = new MeshInstance3D();
    wall.mesh = new BoxMesh();
    wall.scale = Vector3(field.find_width() + 5.0, 4.0, 0.5);
    wall.position = Vector3(0.0, 2.0, field.find_width() / 2.0 + 2.0);
    field.add_child(wall);
    field.look_from(Vector3(0.0, 1.7, field.find_width() / 2.0 + 30.0));
    const crowd: GatMultiMeshInstance3D = await this._enter(field);
    const result: Dictionary = {};
    result.set('drawnWithout', crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_INSTANCES));
    crowd.occlusion_culling_enabled = true;
    await this._meter.warm_up(crowd);
    result.merge(this._meter.count_drawn(crowd));
    this._meter.save_picture(this._name_picture('wall'));
    field.free();
    return result;
  }

  /** One crowd is switched, since a second one's passes might stay in the frame while it is hidden. */
  async _compare(field: _Field, name: string, has_impostors: boolean = true): Promise<Dictionary> {
    const crowd: GatMultiMeshInstance3D = await this._enter(field);
    crowd.impostors_enabled = has_impostors;
    const drawn: int = crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_INSTANCES);
    const switch_sides: Callable = (is_on: boolean) => crowd.set('occlusion_culling_enabled', is_on);
    const duel: _Duel = new _Duel(this._meter, switch_sides, _Meter.COUNT_DELAY);
    const result: Dictionary = await duel.run(this._name_picture(name), this._name_picture(`${name}-off`));
    result.merge(this._meter.count_drawn(crowd));
    result.set('drawnWithout', drawn);
    field.free();
    return result;
  }

  /** With occlusion culling off, so that the impostors of hidden instances are made too. */
  async _enter(field: _Field): Promise<GatMultiMeshInstance3D> {
    const crowd: GatMultiMeshInstance3D = this._cast.autoplay_crowd(this._cast.create_crowd(field));
    crowd.occlusion_culling_enabled = false;
    crowd.custom_aabb = field.find_unseen_box();
    field.add_child(crowd);
    this._meter.root.add_child(field);
    await this._meter.warm_up(crowd);
    crowd.custom_aabb = AABB();
    return crowd;
  }

  _name_picture(scene: string): string {
    return `occlusion-${RenderingServer.get_current_rendering_method()}-${scene}`;
  }
}

export namespace _OcclusionSection {
  export const BEHIND_WALL: int = 2500;
  export const TOWNSFOLK: int = 20000;
  export const FEW: int = 100;
  export const SEEN_FROM_ABOVE: int = 40000;
}
