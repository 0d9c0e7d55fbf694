import { _IconButton } from './icon_button';
import { _SceneAdder } from './scene_adder';
import { _ViewportFramer } from './viewport_framer';
import { _Widgets } from './widgets';

/** Offers a camera and a light for a new crowd, since the editor's own are not there when the game runs. */
export class _StageOffer extends HBoxContainer {
  _message: Label = _Widgets.create_caption();
  _add_button: _IconButton = new _IconButton(
    '',
    'Add',
    'They are ordinary nodes, for you to move or replace.',
    this._add,
  );
  _crowd_id: int = 0;
  _box: AABB = AABB();

  constructor() {
    super();
    this.visible = false;
    this._add_button.theme_type_variation = StringName('');
    this._message.horizontal_alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_RIGHT;
    this.add_child(this._message);
    this.add_child(this._add_button);
    this.add_child(new _IconButton('', 'Close', 'No, thanks.', this.hide));
  }

  /** `box` is where the crowd stands in the world. */
  offer(crowd: Node3D, box: AABB): void {
    this._crowd_id = crowd.get_instance_id();
    this._box = box;
    const missing: PackedStringArray = PackedStringArray();
    if (!this._has('Camera3D')) missing.append('camera');
    if (!this._has('Light3D')) missing.append('light');
    const outcome: string = missing.has('camera') ? 'show nothing' : 'be dark';
    this._message.text = `The scene has no ${' and no '.join(missing)}, so the game would ${outcome}.`;
    this._add_button.text = `Add ${' and '.join(missing).capitalize().replace('And', 'and')}`;
    this.visible = !missing.is_empty();
  }

  // The crowd leaves the tree when it is undone, or when another scene is opened.
  _process(_delta: float): void {
    if (
      this.visible &&
      !(is_instance_id_valid(this._crowd_id) && (instance_from_id(this._crowd_id) as Node).is_inside_tree())
    )
      this.hide();
  }

  _has(type: string): boolean {
    const root: Node = EditorInterface.get_edited_scene_root() as Node;
    return root.is_class(type) || !root.find_children('*', type, true, false).is_empty();
  }

  _add(): void {
    const nodes: Node[] = [];
    if (!this._has('Camera3D')) nodes.append(this._create_camera());
    if (!this._has('Light3D')) {
      nodes.append(this._create_sun());
      if (!this._has('WorldEnvironment')) nodes.append(this._create_sky());
    }
    if (!nodes.is_empty()) _SceneAdder.add_all(nodes, this._add_button.text);
    this.hide();
  }

  _create_camera(): Camera3D {
    const camera: Camera3D = new Camera3D();
    camera.fov = 45.0;
    // A crowd is flat and a window is wide, so it can be nearer than a ball of that size needs.
    const distance: float = _ViewportFramer.find_distance(this._box, camera.fov) * 0.75;
    const facing: Basis = Basis.from_euler(Vector3(-0.45, 0.35, 0.0));
    camera.near = minf(camera.near, distance / 100.0);
    camera.far = maxf(camera.far, distance * 4.0);
    this._place(camera, Transform3D(facing, gd.ops.add(this._box.get_center(), gd.ops.mul(facing.z, distance))));
    return camera;
  }

  _create_sun(): DirectionalLight3D {
    const sun: DirectionalLight3D = new DirectionalLight3D();
    sun.shadow_enabled = true;
    this._place(sun, Transform3D(Basis.from_euler(Vector3(-0.9, -0.5, 0.0)), Vector3(0.0, this._box.end.y * 2.0, 0.0)));
    return sun;
  }

  /** With a sun alone, shadows are black. */
  _create_sky(): WorldEnvironment {
    const environment: Environment = new Environment();
    const sky: Sky = new Sky();
    sky.sky_material = new ProceduralSkyMaterial();
    environment.background_mode = Environment.BG_SKY;
    environment.sky = sky;
    const node: WorldEnvironment = new WorldEnvironment();
    node.environment = environment;
    return node;
  }

  _place(node: Node3D, in_world: Transform3D): void {
    const root: Node3D | null = gd.as(EditorInterface.get_edited_scene_root(), Node3D);
    const is_placed: boolean = root !== null && root.global_basis.determinant() !== 0.0;
    node.transform = is_placed ? gd.ops.mul((root as Node3D).global_transform.affine_inverse(), in_world) : in_world;
  }
}
