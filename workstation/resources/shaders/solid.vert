#version 330 core
// A vehicle's triangles, which arrive in eye space.
layout(location = 0) in vec3 corner;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 colour;
uniform vec2 scale;
uniform float near;
out vec3 place;
out vec3 facing;
out vec4 paint;

void main() {
    place = corner;
    facing = normal;
    paint = colour;
    gl_Position = vec4(corner.xy * scale, corner.z - 2.0 * near, corner.z);
}
