-- For wrk: counts the answers that are not whole, with status 200.
local threads = {}
unsound = 0

function setup(thread) table.insert(threads, thread) end

function response(status, _, body)
  local ending = body:sub(-40)
  local is_whole = ending:find("</html>", 1, true) or ending:find("</feed>", 1, true) or ending:find("}$")
  if status ~= 200 or not is_whole then unsound = unsound + 1 end
end

function done(_, latency)
  io.write("median " .. latency:percentile(50) .. "\n")
  io.write("tail " .. latency:percentile(99) .. "\n")
  for _, thread in ipairs(threads) do io.write("unsound " .. thread:get("unsound") .. "\n") end
end
