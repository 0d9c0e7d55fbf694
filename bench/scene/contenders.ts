import { GatCharacter } from '../../src/data/gat_character';
import { GatClip } from '../../src/data/gat_clip';
import { GatRig } from '../../src/data/gat_rig';
import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { _Field } from './field';

/** Three ways to fill the field. The two that animate give each character the same clip and time. */
export class _Contenders extends RefCounted {
  clips: GatClip[] = [];
  _scene: PackedScene;
  _character: GatCharacter;
  _field: _Field;
  _count: int;

  constructor(scene: PackedScene, character: GatCharacter, field: _Field, count: int) {
    super();
    this._scene = scene;
    this._character = character;
    this._field = field;
    this._count = count;
    this._choose_clips(character.rig as GatRig);
  }

  create_skeletons(): Node3D {
    const group: Node3D = new Node3D();
    for (const id of range(this._count)) {
      const model: Node = this._add_model(group, id);
      const player = model.find_children('*', 'AnimationPlayer', true, false)[0] as AnimationPlayer;
      const clip: GatClip = this.clips[id % this.clips.size()];
      (player.get_animation(clip.resource_name) as Animation).loop_mode = clip.loop_mode;
      player.ready.connect(this._start_player.bind(player, id));
    }
    return group;
  }

  /** One MeshInstance3D for each mesh of each character, with the engine's culling and levels of detail. */
  create_statues(): Node3D {
    const group: Node3D = new Node3D();
    for (const id of range(this._count)) {
      const model: Node = this._add_model(group, id);
      for (const player of model.find_children('*', 'AnimationMixer', true, false)) player.free();
      for (const node of model.find_children('*', 'MeshInstance3D', true, false)) {
        (node as MeshInstance3D).skeleton = NodePath();
        (node as MeshInstance3D).skin = null;
      }
    }
    return group;
  }

  create_crowd(): Node3D {
    const crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    crowd.character = this._character;
    crowd.instance_count = this._count;
    for (const id of range(this._count)) {
      crowd.set_instance_transform(id, this._field.place(id));
      crowd.play(id, this.clips[id % this.clips.size()].resource_name);
      crowd.seek(id, this._start_time(id));
    }
    return crowd;
  }

  _add_model(group: Node3D, id: int): Node {
    const model = this._scene.instantiate() as Node3D;
    model.transform = gd.ops.mul(this._field.place(id), model.transform);
    group.add_child(model);
    return model;
  }

  _start_player(player: AnimationPlayer, id: int): void {
    player.play(this.clips[id % this.clips.size()].resource_name);
    player.seek(this._start_time(id), true);
  }

  _start_time(id: int): float {
    return fmod(id * 0.618, 1.0) * this.clips[id % this.clips.size()].length;
  }

  /** An idle, a walk and a run where the model has them, each by its shortest name. Otherwise its first clips. */
  _choose_clips(rig: GatRig): void {
    for (const pattern of ['*idle*', '*walk*', '*run*', '*jog*', '*', '*', '*']) {
      let best: GatClip | null = null;
      for (const clip of rig._clips) {
        if (this.clips.size() === 3 || this.clips.has(clip) || !clip.resource_name.matchn(pattern)) continue;
        if (best === null || (pattern !== '*' && clip.resource_name.length() < best.resource_name.length()))
          best = clip;
      }
      if (best !== null) this.clips.append(best);
    }
    for (const clip of this.clips) if (clip.loop_mode === Animation.LOOP_NONE) clip.loop_mode = Animation.LOOP_LINEAR;
  }
}
