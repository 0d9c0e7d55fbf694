import { GatCharacter } from '../../src/data/gat_character';
import { GatClip } from '../../src/data/gat_clip';
import { GatRig } from '../../src/data/gat_rig';
import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { _Field } from './field';

/** A model, its bake, and the clip and time of each character, which are the same for every contender. */
export class _Cast extends RefCounted {
  scene: PackedScene;
  character: GatCharacter;
  rig: GatRig;
  clips: GatClip[] = [];

  constructor(source: PackedScene, baked: GatCharacter, clip_count: int) {
    super();
    this.scene = source;
    this.character = baked;
    this.rig = baked.rig as GatRig;
    for (const pattern of ['*idle*', '*walk*', '*run*', '*jog*', '*sprint*']) this._add_shortest(pattern);
    for (const clip of this.rig._clips) if (!this.clips.has(clip)) this.clips.append(clip);
    this.clips.resize(mini(clip_count, this.clips.size()));
    for (const clip of this.clips) if (clip.loop_mode === Animation.LOOP_NONE) clip.loop_mode = Animation.LOOP_LINEAR;
  }

  clip_of(id: int): GatClip {
    return this.clips[id % this.clips.size()];
  }

  start_of(id: int): float {
    return fmod(id * 0.618034, 1.0) * this.clip_of(id).length;
  }

  list_names(): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    for (const clip of this.clips) names.append(clip.resource_name);
    return names;
  }

  create_field(count: int): _Field {
    return new _Field(count, this.find_model_size());
  }

  find_model_size(): float {
    return this.character._meshes[0].get_aabb().get_longest_axis_size();
  }

  /** A crowd that fills the field, and plays nothing yet. */
  create_crowd(field: _Field): GatMultiMeshInstance3D {
    const crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    crowd.character = this.character;
    crowd.instance_count = field.count;
    for (const id of range(field.count)) crowd.set_instance_transform(id, field.place(id));
    // The fallback finds its bounds over many frames, and the benchmark is of the frames after those.
    crowd._gat_state.core.measure_bounds(true);
    return crowd;
  }

  /** A crowd that nothing sees would rest. This one uploads and culls in every frame, and still draws no instance. */
  keep_awake(crowd: GatMultiMeshInstance3D): GatMultiMeshInstance3D {
    crowd.culling_enabled = false;
    crowd.draw_distance = 1.0;
    return crowd;
  }

  /** Gives each instance a clip and a time at random, which costs no script time. */
  autoplay_crowd(crowd: GatMultiMeshInstance3D): GatMultiMeshInstance3D {
    crowd.autoplay_clips = this.list_names();
    crowd.rand_anim_offset = true;
    return crowd;
  }

  /** Gives each instance the clip and time of the skeleton with its number. */
  start_crowd(crowd: GatMultiMeshInstance3D): GatMultiMeshInstance3D {
    for (const id of range(crowd.instance_count)) {
      crowd.play(id, this.clip_of(id).resource_name);
      crowd.seek(id, this.start_of(id));
    }
    return crowd;
  }

  /** A run of the crowd's instances as meshes that stand still, each in the pose of the one `shift` ids before it. */
  copy_exactly(crowd: GatMultiMeshInstance3D, first: int, count: int, shift: int): GatMultiMeshInstance3D {
    const copy: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    copy.character = this.character;
    copy.instance_count = count;
    copy.active = false;
    copy.animation_lod_enabled = false;
    copy.pose_sharing_distance = 0.0;
    for (const id of range(count)) {
      copy.set_instance_transform(id, crowd.get_instance_transform(first + id));
      copy.play(id, crowd.get_current_clip(first + id - shift));
      copy.seek(id, crowd.get_current_animation_position(first + id - shift));
    }
    return copy;
  }

  create_skeletons(field: _Field): Node3D {
    const group: Node3D = this._create_models(field);
    for (const id of range(field.count)) {
      const player = (group.get_child(id) as Node).find_children(
        '*',
        'AnimationPlayer',
        true,
        false,
      )[0] as AnimationPlayer;
      (player.get_animation(this.clip_of(id).resource_name) as Animation).loop_mode = this.clip_of(id).loop_mode;
      player.ready.connect(this._start_player.bind(player, id));
    }
    return group;
  }

  /** One MeshInstance3D for each mesh of each character, with the engine's culling and levels of detail. */
  create_statues(field: _Field): Node3D {
    const group: Node3D = this._create_models(field);
    for (const player of group.find_children('*', 'AnimationMixer', true, false)) player.free();
    for (const node of group.find_children('*', 'MeshInstance3D', true, false)) {
      (node as MeshInstance3D).skeleton = NodePath();
      (node as MeshInstance3D).skin = null;
    }
    return group;
  }

  _create_models(field: _Field): Node3D {
    const group: Node3D = new Node3D();
    for (const id of range(field.count)) {
      const model = this.scene.instantiate() as Node3D;
      model.transform = gd.ops.mul(field.place(id), model.transform);
      group.add_child(model);
    }
    return group;
  }

  _start_player(player: AnimationPlayer, id: int): void {
    player.play(this.clip_of(id).resource_name);
    player.seek(this.start_of(id), true);
  }

  // The shortest name is the plainest clip: "Walk" rather than "Walk_Formal".
  _add_shortest(pattern: string): void {
    let best: GatClip | null = null;
    for (const clip of this.rig._clips) {
      if (this.clips.has(clip) || !clip.resource_name.matchn(pattern)) continue;
      if (best === null || clip.resource_name.length() < best.resource_name.length()) best = clip;
    }
    if (best !== null) this.clips.append(best);
  }
}
