import { _PreviewLines } from './preview_lines';

/** A lit world of its own, with a camera that orbits a box. */
export class _PreviewStage extends SubViewportContainer {
  /** The left button came up where it went down. */
  clicked = gd.signal<[at: Vector2, has_shift: boolean]>();

  viewport: SubViewport = new SubViewport();
  _camera: Camera3D = new Camera3D();
  _floor: _PreviewLines = new _PreviewLines(false);
  _box: AABB = AABB();
  _cell: float = 0.0;
  _angles: Vector3 = Vector3(-0.25, 0.5, 0.0);
  _zoom: float = 1.0;
  // How far the mouse has moved since a button went down.
  _dragged: float = 0.0;

  constructor() {
    super();
    this.stretch = true;
    this.mouse_filter = Control.MOUSE_FILTER_PASS;
    this.tooltip_text = 'Drag to turn, and scroll to zoom.';
    this.viewport.own_world_3d = true;
    this.viewport.gui_disable_input = true;
    this.viewport.msaa_3d = Viewport.MSAA_2X;
    const environment: Environment = new Environment();
    environment.background_mode = Environment.BG_COLOR;
    environment.background_color = Color(0.2, 0.21, 0.23);
    environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR;
    environment.ambient_light_color = Color(0.6, 0.6, 0.65);
    this._camera.environment = environment;
    this._camera.fov = _PreviewStage.FIELD_OF_VIEW;
    const sun: DirectionalLight3D = new DirectionalLight3D();
    sun.rotation = Vector3(-0.5, -0.5, 0.0);
    this._camera.add_child(sun);
    this.viewport.add_child(this._camera);
    this.viewport.add_child(this._floor);
    this.add_child(this.viewport);
  }

  /** Moves this share of the way to showing the box. */
  frame(box: AABB, share: float): void {
    this._box = AABB(this._box.position.lerp(box.position, share), this._box.size.lerp(box.size, share));
    const radius: float = maxf(this._box.size.length() / 2.0, 0.0001);
    const distance: float = (this._zoom * 0.85 * radius) / sin(deg_to_rad(_PreviewStage.FIELD_OF_VIEW / 2.0));
    const facing: Basis = Basis.from_euler(this._angles);
    this._floor.visible = true;
    this._camera.projection = Camera3D.PROJECTION_PERSPECTIVE;
    this._camera.transform = Transform3D(facing, gd.ops.add(this._box.get_center(), gd.ops.mul(facing.z, distance)));
    this._camera.keep_aspect = this.size.x < this.size.y ? Camera3D.KEEP_WIDTH : Camera3D.KEEP_HEIGHT;
    this._camera.near = distance * 0.02;
    this._camera.far = distance + radius * 30.0;
    const cell: float = pow(10.0, roundf(log(maxf(box.size.y, 0.0001)) / log(10.0))) / 2.0;
    if (cell !== this._cell) this._floor.draw_floor(cell);
    this._cell = cell;
  }

  /** In place of `frame`: looks straight at a rectangle about the origin, with no perspective. */
  frame_sheet(sheet: Vector2): void {
    const distance: float = sheet.length();
    this._floor.visible = false;
    this._camera.keep_aspect = Camera3D.KEEP_HEIGHT;
    this._camera.set_orthogonal(sheet.y * this._zoom, distance * 0.02, distance * 2.0);
    this._camera.transform = Transform3D(Basis.IDENTITY, Vector3(0.0, 0.0, distance));
  }

  /** The turn that makes a figure on the sheet look as the orbiting camera would see it. */
  get_facing(): Basis {
    return Basis.from_euler(this._angles).inverse();
  }

  /** The two ends of the line of sight through a point of the picture. */
  find_ray(at: Vector2): PackedVector3Array {
    return PackedVector3Array([
      this._camera.project_ray_origin(at),
      this._camera.project_position(at, this._camera.far),
    ]);
  }

  _gui_input(event: InputEvent): void {
    if (
      event instanceof InputEventMouseMotion &&
      event.button_mask !== 0 &&
      !(this.get_viewport() as Viewport).gui_is_dragging()
    ) {
      this._dragged += event.relative.length();
      this._angles.y -= event.relative.x * 0.01;
      this._angles.x = clampf(this._angles.x - event.relative.y * 0.01, -1.5, 1.5);
    } else if (event instanceof InputEventMagnifyGesture) this._zoom /= event.factor;
    else if (event instanceof InputEventMouseButton && event.pressed) {
      this._dragged = 0.0;
      if (event.button_index === MouseButton.MOUSE_BUTTON_WHEEL_UP) this._zoom /= 1.15;
      if (event.button_index === MouseButton.MOUSE_BUTTON_WHEEL_DOWN) this._zoom *= 1.15;
    } else if (event instanceof InputEventMouseButton && event.button_index === MouseButton.MOUSE_BUTTON_LEFT) {
      if (this._dragged < _PreviewStage.CLICK_PIXELS) this.clicked.emit(event.position, event.shift_pressed);
    }
    this._zoom = clampf(this._zoom, 0.2, 40.0);
  }
}

export namespace _PreviewStage {
  export const FIELD_OF_VIEW: float = 35.0;
  /** A hand slips this far in a click. */
  export const CLICK_PIXELS: float = 5.0;
}
