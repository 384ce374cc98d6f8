-- Runs the passes of chain.lua in LÖVE 11. Exported by ledwall.

local graphics = love.graphics
local folder = (...):gsub("%.", "/"):match("^(.*/)") or ""
local chain = love.filesystem.load(folder .. "chain.lua")()

local Wall = {}
Wall.__index = Wall

-- The most precise format that this machine can draw to and filter.
local function preciseFormat()
    local formats = graphics.getCanvasFormats()
    return formats.rgba16 and "rgba16" or formats.rgba16f and "rgba16f" or "rgba8"
end

-- Sending a uniform that a shader never reads is an error.
local function sendAll(shader, values)
    for name, value in pairs(values) do
        if shader:hasUniform(name) then
            shader:send(name, value)
        end
    end
end

function Wall.new()
    local self = setmetatable({ parameters = {}, pictures = {}, shaders = {} }, Wall)
    for name, value in pairs(chain.parameters) do
        self.parameters[name] = type(value) == "table" and { unpack(value) } or value
    end
    for name, file in pairs(chain.textures) do
        self.pictures[name] = graphics.newImage(folder .. file, { linear = true })
        self.pictures[name]:setFilter("linear")
    end
    for _, pass in ipairs(chain.passes) do
        self.shaders[pass.shader] = self.shaders[pass.shader] or graphics.newShader(folder .. pass.shader)
    end
    self.square = graphics.newMesh({ { 0, 0, 0, 0 }, { 1, 0, 1, 0 }, { 0, 1, 0, 1 }, { 1, 1, 1, 1 } }, "strip")
    return self
end

-- The canvas that a pass draws to. It is made again when its size changes.
local function canvasFor(self, pass, width, height)
    local canvas = self.pictures[pass.name]
    if not canvas or canvas:getWidth() ~= width or canvas:getHeight() ~= height then
        if canvas then
            canvas:release()
        end
        canvas = graphics.newCanvas(width, height, { format = preciseFormat(), dpiscale = 1 })
        canvas:setFilter("linear")
        self.pictures[pass.name] = canvas
    end
    return canvas
end

-- Runs the chain on an Image or a Canvas, and returns a Canvas of this many pixels, or of the
-- source's size. The next call reuses that Canvas.
function Wall:render(source, width, height)
    local sourceSize = { source:getPixelDimensions() }
    local outputSize = { math.ceil(width or sourceSize[1]), math.ceil(height or sourceSize[2]) }
    local sizes = { sourceSize = sourceSize, outputSize = outputSize }
    for name, derive in pairs(chain.sizes) do
        sizes[name .. "Size"] = { derive(self.parameters, sourceSize, outputSize) }
    end
    local filter = { source:getFilter() }
    source:setFilter("linear")
    graphics.push("all")
    graphics.reset()
    graphics.setBlendMode("replace", "premultiplied")

    local canvas
    for _, pass in ipairs(chain.passes) do
        local shader, size = self.shaders[pass.shader], sizes[pass.size .. "Size"]
        canvas = canvasFor(self, pass, size[1], size[2])
        graphics.setCanvas(canvas)
        graphics.setShader(shader)
        for uniform, from in pairs(pass.inputs) do
            sendAll(shader, { [uniform] = from == "source" and source or self.pictures[from] })
        end
        sendAll(shader, sizes)
        sendAll(shader, self.parameters)
        graphics.draw(self.square, 0, 0, 0, size[1], size[2])
    end

    graphics.pop()
    source:setFilter(unpack(filter))
    return canvas
end

-- Draws the result into a rectangle, as finely as the screen allows.
function Wall:draw(source, x, y, width, height)
    local density = graphics.getDPIScale()
    width, height = width or source:getWidth(), height or source:getHeight()
    if width > 0 and height > 0 then
        local canvas = self:render(source, width * density, height * density)
        graphics.draw(canvas, x or 0, y or 0, 0, 1 / density)
    end
end

return Wall
