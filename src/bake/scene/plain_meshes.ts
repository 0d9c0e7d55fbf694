import { _BakeReport } from '../bake_report';
import { _MainThread } from './main_thread';
import { _MergedInstances } from './merged_instances';
import { _NodeKinds } from './node_kinds';
import { _SpriteMesh } from './sprite_mesh';

/** Gives geometry of other kinds a MeshInstance3D that looks the same, which is all that the rest of a bake reads. */
export class _PlainMeshes extends RefCounted {
  /** The new node is a child of the same name, so that tracks and paths still lead to the old one. */
  static add_to(node: GeometryInstance3D, report: _BakeReport): void {
    const mesh: Mesh | null = _PlainMeshes._build(node, report);
    if (mesh === null) return;
    const plain: MeshInstance3D = new MeshInstance3D();
    plain.name = node.name;
    plain.mesh = mesh;
    for (const type of ['VisualInstance3D', 'GeometryInstance3D']) {
      for (const property of ClassDB.class_get_property_list(type, true)) {
        const name: string = str(property.get('name'));
        if (((property.get('usage') as int) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) !== 0)
          plain.set(name, node.get(name));
      }
    }
    for (const property of node.get_property_list()) {
      const name: string = str(property.get('name'));
      if (name.begins_with('instance_shader_parameters/')) plain.set(name, node.get(name));
    }
    node.add_child(plain, true);
  }

  static _build(node: GeometryInstance3D, report: _BakeReport): Mesh | null {
    if (node instanceof MultiMeshInstance3D) return _MergedInstances.build(node, report);
    if (node instanceof AnimatedSprite3D && node.autoplay !== '')
      report.leave_out('animation of the sprite', node.name, 'only the present frame is baked.');
    if (node instanceof Sprite3D || node instanceof AnimatedSprite3D) return _SpriteMesh.build(node);
    if (!node.is_class('CSGShape3D') || _NodeKinds.is_csg_operand(node)) return null;
    // The engine has queued the same update for the main thread, and the two must not meet.
    new _MainThread().run(Callable(node, '_update_shape'), report);
    return node.call('bake_static_mesh') as Mesh | null;
  }
}
