import { Picture } from '../../tools/picture.ts';
import { vector2i, vector3 } from './variant.ts';

const UPDATE_ALWAYS = 4;
const FORMAT_RGBA8 = 5;

/** A viewport with a world and a camera of its own. */
export class Stage {
  constructor(godot, { size = [256, 256], sharing = null } = {}) {
    this.godot = godot;
    const world = sharing ? { world_3d: sharing.viewport.find_world_3d() } : { own_world_3d: true };
    const settings = { size: vector2i(...size), transparent_bg: true, render_target_update_mode: UPDATE_ALWAYS };
    this.viewport = godot.add(
      godot.create('SubViewport', { ...settings, ...world, positional_shadow_atlas_size: 1024 }),
    );
    this.camera = this.add(godot.create('Camera3D', { fov: 40 }));
  }

  add(node) {
    return this.godot.add(node, this.viewport);
  }

  aim(node, from, to) {
    node.look_at_from_position(vector3(...from), vector3(...to), vector3(0, 1, 0));
    return node;
  }

  look(from, to) {
    this.aim(this.camera, from, to);
    return this;
  }

  addLight(type, from, to, properties = {}) {
    return this.aim(this.add(this.godot.create(type, properties)), from, to);
  }

  /** What the last frame drew. */
  picture() {
    const image = this.viewport.get_texture().get_image();
    image.convert(FORMAT_RGBA8);
    return new Picture(image.get_width(), image.get_height(), image.get_data());
  }

  render() {
    this.godot.frames(1);
    return this.picture();
  }
}
