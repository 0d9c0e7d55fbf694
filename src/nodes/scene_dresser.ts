import { _Looks } from '../core/space/looks';
import { GatAttachment } from '../data/gat_attachment';
import { GatCharacter } from '../data/gat_character';
import { GatRig } from '../data/gat_rig';
import { _CrowdState } from '../playback/crowd_state';
import { _SceneMaterials } from '../render/paint/scene_materials';
import { _ShaderReceiver } from '../render/shader_receiver';

/** Gives an instance's look to the scene that takes over from it: its meshes, attachments, materials and colours. */
export class _SceneDresser extends RefCounted {
  _crowd: Node3D;
  _state: _CrowdState;
  // Both are made for the first hand-off.
  _materials: _SceneMaterials | null = null;
  _receiver: _ShaderReceiver | null = null;

  constructor(crowd: Node3D, state: _CrowdState) {
    super();
    this._crowd = crowd;
    this._state = state;
  }

  /** Takes back what an earlier hand-off did, so that one scene can stand in for many instances in turn. */
  undress(target: Node3D): void {
    for (const node of this._list_nodes(target, 'Node3D')) {
      if (!is_instance_valid(node)) continue;
      if (node.has_meta(_SceneDresser.ADDED)) {
        (node.get_parent() as Node).remove_child(node);
        node.queue_free();
      } else if (node instanceof MeshInstance3D) {
        _SceneMaterials.restore(node);
        const hiding: unknown[] = node.get_meta(_SceneDresser.HIDING, []) as unknown[];
        if (!hiding.is_empty()) node.set(hiding[0] as string, hiding[1] as int);
        node.remove_meta(_SceneDresser.HIDING);
      }
    }
  }

  /** Call once the target is undressed, posed and placed. `space` is the crowd's global transform. */
  dress(id: int, space: Transform3D, target: Node3D): void {
    const character: GatCharacter = this._state.character as GatCharacter;
    if (this._materials === null || this._materials.meshes !== character._meshes)
      this._materials = new _SceneMaterials(this._state);
    const materials: _SceneMaterials = this._materials as _SceneMaterials;
    for (const found of this._list_nodes(target, 'MeshInstance3D')) {
      const node: MeshInstance3D = found as MeshInstance3D;
      const number: int = this._find_mesh(node, character._mesh_names);
      if (number < 0 || node.mesh === null) continue;
      if (number < _Looks.FIRST_ATTACHMENT && this._state.core.is_switched(id, number)) this._hide(node);
      materials.add_mesh(node, number);
    }
    for (const number of range(this._state.attachments.size())) {
      const attachment: GatAttachment | null = this._state.attachments[number];
      if (attachment === null || attachment._is_marker() || attachment._find_problem() !== '') continue;
      if (this._state.core.is_switched(id, _Looks.FIRST_ATTACHMENT + number) === attachment.visible_by_default)
        continue;
      const added: MeshInstance3D | null = this._attach(
        attachment,
        target,
        gd.ops.mul(space, this._state.get_drawn_transform(id)),
      );
      if (added !== null) materials.add_attachment(added, attachment);
    }
    materials.apply(id, this._find_receiver());
  }

  _list_nodes(target: Node3D, type: string): Node[] {
    const nodes: Node[] = target.find_children('*', type, true, false);
    if (target.is_class(type)) nodes.append(target);
    return nodes;
  }

  /** A mesh whose name was taken has its parent's before it. */
  _find_mesh(node: MeshInstance3D, names: PackedStringArray): int {
    const full: string = node.get_parent() === null ? '' : `${(node.get_parent() as Node).name}/${node.name}`;
    return names.find(names.has(full) ? full : String(node.name));
  }

  /** Hiding a node would hide the meshes under it too, so such a one is taken off all layers. */
  _hide(node: MeshInstance3D): void {
    const has_others: boolean = !node.find_children('*', 'VisualInstance3D', true, false).is_empty();
    const property: string = has_others ? 'layers' : 'visible';
    node.set_meta(_SceneDresser.HIDING, [property, node.get(property)]);
    if (has_others) node.layers = 0;
    else node.visible = false;
  }

  /** Null if the target lacks its joint. `instance` is the instance's global transform. */
  _attach(attachment: GatAttachment, target: Node3D, instance: Transform3D): MeshInstance3D | null {
    const rig: GatRig = this._state.playback.table.rig;
    let place: Transform3D = attachment._place_on(rig);
    let carrier: Node3D | null = target;
    if (attachment.joint === '') {
      const placed: Transform3D = target.is_inside_tree() ? target.global_transform : target.transform;
      place = gd.ops.mul(gd.ops.mul(placed.affine_inverse(), instance), place);
    } else {
      carrier = this._find_carrier(rig, rig._joint_names.find(String(attachment.joint)), target);
    }
    if (carrier === null) return null;
    const node: MeshInstance3D = new MeshInstance3D();
    if (attachment.name !== '') node.name = String(attachment.name);
    node.mesh = attachment.mesh as Mesh;
    node.transform = place;
    node.set_meta(_SceneDresser.ADDED, true);
    carrier.add_child(node, true);
    return node;
  }

  /** The node that is the joint, or a new one on its bone. */
  _find_carrier(rig: GatRig, joint: int, target: Node3D): Node3D | null {
    if (joint < 0) return null;
    for (const found of this._list_nodes(target, 'Skeleton3D')) {
      const skeleton: Skeleton3D = found as Skeleton3D;
      for (const bone of range(skeleton.get_bone_count())) {
        if (rig._find_owned_joint(skeleton.name, skeleton.get_bone_name(bone)) !== joint) continue;
        const holder: BoneAttachment3D = new BoneAttachment3D();
        holder.bone_name = skeleton.get_bone_name(bone);
        holder.set_meta(_SceneDresser.ADDED, true);
        skeleton.add_child(holder, true);
        holder.transform = skeleton.get_bone_global_pose(bone);
        return holder;
      }
    }
    for (const node of target.find_children('*', 'Node3D', true, false))
      if (rig._find_owned_joint((node.get_parent() as Node).name, node.name) === joint) return node as Node3D;
    return null;
  }

  /** Null where there is no shader code to fetch. */
  _find_receiver(): _ShaderReceiver | null {
    if (this._state.variation === null || !this._crowd.is_inside_tree() || DisplayServer.get_name() === 'headless')
      return null;
    if (this._receiver === null) {
      this._receiver = new _ShaderReceiver();
      this._crowd.add_child(this._receiver, false, Node.INTERNAL_MODE_BACK);
    }
    return this._receiver;
  }
}

export namespace _SceneDresser {
  /** The metadata of a node that a hand-off added. */
  export const ADDED: string = '_gat_added';
  /** That of one that it hid: the property that it changed, and what that held. */
  export const HIDING: string = '_gat_hiding';
}
