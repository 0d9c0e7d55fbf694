extends Node
## Opens each demo, and comes back on Escape. After "--" on the command line: --picture=FILE saves a frame and quits.
## With --open=NAME before it, the picture is of that demo, which then needs no script of its own.

const DEMOS: Dictionary[String, String] = {
	"crowd": "Two thousand soldiers who stroll about, and go where you click",
	"battle": "Two armies of 25,000 on hills, of which you command one",
	"town": "A bridge, a market and a gate, with no script at all",
	"stadium": "20,000 fans, no two alike, with no script at all",
	"million": "A flight over 1,048,576 fans, of whom the far ones are impostors",
	"steering": "A hero who blends from idle to run, and waves as he goes",
	"flock": "100,000 characters moved by a compute shader",
	"dissolve": "A shader of the game's own",
	"graph": "One AnimationTree's graph, with parameters for each instance",
	"ik": "Heads and hands that follow a ball",
	"ragdoll": "Physics ragdolls that become instances again once they lie still",
	"morphs": "Blend shapes from clips, and for each instance",
	"mirroring": "The same clips, left and right",
	"retargeting": "Three skeletons that share one rig's clips",
	"vertex_animation": "Animation with no skeleton, baked to a texture",
	"sequence": "Mesh files that play while they are being written",
}

const PICTURE_DELAY := 16.0
const WARM_UP_FRAMES := 12

var demo: Node

@onready var page: Control = $Page


func _ready() -> void:
	for scene in DEMOS:
		var button := Button.new()
		button.text = scene.capitalize().replace("Ik", "IK")
		button.name = scene
		button.pressed.connect(_open.bind(scene))
		var about := Label.new()
		about.text = DEMOS[scene]
		$Page/Column/Demos.add_child(button)
		$Page/Column/Demos.add_child(about)
	$Page/Column/Demos.get_child(0).grab_focus()
	for argument in OS.get_cmdline_user_args():
		if argument.begins_with("--open="):
			_open(argument.trim_prefix("--open="))
			RenderingServer.render_loop_enabled = false
			await get_tree().create_timer(PICTURE_DELAY).timeout
			RenderingServer.render_loop_enabled = true
		elif argument.begins_with("--picture="):
			for frame in WARM_UP_FRAMES:
				await RenderingServer.frame_post_draw
			get_tree().quit(get_viewport().get_texture().get_image().save_png(argument.trim_prefix("--picture=")))


func _unhandled_key_input(event: InputEvent) -> void:
	if demo != null and event.is_pressed() and event.physical_keycode == KEY_ESCAPE:
		demo.queue_free()
		demo = null
		page.show()
		$Page/Column/Demos.get_child(0).grab_focus()


func _open(scene: String) -> void:
	page.hide()
	demo = load("res://demo/%s.tscn" % scene).instantiate()
	add_child(demo)
