#version 330 core
// Six vertices make a segment's rectangle on the screen. A segment of no length is a dot.
layout(location = 0) in vec3 first;
layout(location = 1) in vec3 second;
layout(location = 2) in vec3 style;  // width, dash length and distance along the line, in pixels
layout(location = 3) in vec4 colour;
uniform vec2 size;
uniform float focal;
out vec4 ray;     // the point over its depth, and one over its depth: both linear on the screen
out vec3 offset;  // past the end, off the middle, and along the line
flat out vec2 pen;
flat out vec4 ink;

const vec2 CORNERS[6] = vec2[](vec2(0, -1), vec2(1, -1), vec2(1, 1), vec2(0, -1), vec2(1, 1), vec2(0, 1));

void main() {
    vec2 corner = CORNERS[gl_VertexID % 6];
    vec2 chord = focal * (second.xy / second.z - first.xy / first.z);
    float span = length(chord), reach = style.x / 2.0 + 1.0;
    bool spot = span < 0.01;
    vec2 along = spot ? vec2(1, 0) : chord / span;
    vec3 end = corner.x == 0.0 ? first : second;
    offset = vec3(spot ? (2.0 * corner.x - 1.0) * reach : 0.0, corner.y * reach, style.z + corner.x * span);
    vec2 place = focal * end.xy / end.z + offset.x * along + offset.y * vec2(-along.y, along.x);
    ray = vec4(end, 1.0) / end.z;
    pen = style.xy;
    ink = colour;
    gl_Position = vec4(2.0 * place / size, 0.0, 1.0);
}
