import { MANUAL } from './crowd.ts';
import { nodePath } from './variant.ts';

/** An AnimationTree on a twin, built from nested calls. Each returns the name of its node. */
export class Tree {
  amounts = [];
  count = 0;

  constructor(godot, twin) {
    Object.assign(this, { godot, twin, graph: godot.create('AnimationNodeBlendTree') });
  }

  add(type, properties, inputs = []) {
    const name = `node${this.count++}`;
    this.graph.add_node(name, this.godot.create(type, properties));
    inputs.forEach((input, port) => {
      this.graph.connect_node(name, port, input);
    });
    return name;
  }

  clip(animation) {
    return this.add('AnimationNodeAnimation', { animation });
  }

  /** `joints` filters the second input. `type` is Blend2 or Add2. */
  combine(type, first, second, amount, joints = null) {
    const name = this.add(`AnimationNode${type}`, { sync: true, filter_enabled: joints !== null }, [first, second]);
    for (const joint of joints ?? []) this.graph.get_node(name).set_filter_path(trackOf(this.twin, joint), true);
    this.amounts.push([`parameters/${name}/${type === 'Add2' ? 'add' : 'blend'}_amount`, amount]);
    return name;
  }

  start(output) {
    this.graph.connect_node('output', 0, output);
    const properties = {
      tree_root: this.graph,
      anim_player: nodePath('../AnimationPlayer'),
      callback_mode_process: MANUAL,
    };
    const tree = this.godot.add(this.godot.create('AnimationTree', properties), this.twin.model);
    for (const [parameter, amount] of this.amounts) tree.set(parameter, amount);
    tree.advance(0);
    return tree;
  }
}

/** The names of a bone and all below it. */
export function bonesBelow(twin, name) {
  const skeleton = twin.find('Skeleton3D')[0];
  const walk = (bone) => [skeleton.get_bone_name(bone), ...[...skeleton.get_bone_children(bone)].flatMap(walk)];
  return walk(skeleton.find_bone(name));
}

export function trackOf(twin, bone) {
  const names = [];
  for (let node = twin.find('Skeleton3D')[0]; node.objectId !== twin.model.objectId; node = node.get_parent())
    names.unshift(node.get_name());
  return nodePath(`${names.join('/')}:${bone}`);
}
