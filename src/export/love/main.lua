-- Shows a picture through ledwall.lua. Run `love . picture.png`, or drop a picture on the window.

local wall = require("ledwall").new()
local picture
local message = "Drop a picture here"

local function open(path)
    local loaded, result = pcall(function()
        local file = assert(io.open(path, "rb"))
        local data = love.filesystem.newFileData(file:read("*a"), path)
        file:close()
        return love.graphics.newImage(data)
    end)
    picture, message = loaded and result or nil, result
end

function love.load(arguments)
    love.window.setTitle("ledwall")
    love.window.setMode(960, 640, { resizable = true, highdpi = true })
    if arguments[1] then
        open(arguments[1])
    end
end

function love.filedropped(file)
    open(file:getFilename())
end

function love.draw()
    local width, height = love.graphics.getDimensions()
    if not picture then
        love.graphics.printf(message, 0, height / 2, width, "center")
        return
    end
    local scale = math.min(width / picture:getWidth(), height / picture:getHeight())
    local across, down = math.floor(picture:getWidth() * scale), math.floor(picture:getHeight() * scale)
    wall:draw(picture, math.floor((width - across) / 2), math.floor((height - down) / 2), across, down)
end
