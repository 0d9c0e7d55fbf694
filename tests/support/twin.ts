import { MANUAL } from './crowd.ts';
import { combine, separation } from './math.ts';

/** The source scene as Godot itself plays it: the reference for a crowd's instance. */
export class Twin {
  constructor(godot, scene, character, parent = godot.root) {
    this.model = godot.add((typeof scene === 'string' ? godot.load(scene) : scene).instantiate(), parent);
    this.player = this.find('AnimationPlayer')[0];
    if (this.player) this.player.callback_mode_process = MANUAL;
    this.size = Math.max(...character.get_lod_mesh(0).get_aabb().slice(3));
    this.joints = this.locateJoints(character.get('rig').get_joint_names());
  }

  find(type) {
    return this.model.find_children('*', type, true, false);
  }

  /** A name that two skeletons share is the first one's, and the other's is prefixed with its skeleton's name. */
  locateJoints(names) {
    const places = new Map([this.model, ...this.find('Node3D')].map((node) => [node.get_name(), { node }]));
    for (const node of this.find('Skeleton3D').reverse()) {
      for (let bone = 0; bone < node.get_bone_count(); bone++) {
        const name = node.get_bone_name(bone);
        const other = places.get(name);
        if (other?.bone !== undefined) places.set(`${other.node.get_name()}/${name}`, other);
        places.set(name, { node, bone });
      }
    }
    return new Map(names.filter((name) => places.has(name)).map((name) => [name, places.get(name)]));
  }

  pose(clip, time) {
    this.player.play(clip, 0);
    this.player.seek(time, true);
  }

  /** BoneAttachment3D follows its bone at the end of a frame, unless it is told to. */
  jointTransforms() {
    this.attachments ??= this.find('BoneAttachment3D');
    for (const attachment of this.attachments) attachment.on_skeleton_update();
    const placements = new Map();
    return [...this.joints].map(([name, { node, bone }]) => {
      if (!placements.has(node)) placements.set(node, node.get_global_transform());
      const placement = placements.get(node);
      return [name, bone === undefined ? placement : combine(placement, node.get_bone_global_pose(bone))];
    });
  }

  /** The worst joint's distance from the instance's, as a share of the character's size. Rotations count too. */
  errorOf(crowd, id = 0) {
    const distances = this.jointTransforms().map(([name, expected]) =>
      separation(crowd.get_joint_transform(id, name), expected, this.size * 0.05),
    );
    return Math.max(...distances) / this.size;
  }
}
