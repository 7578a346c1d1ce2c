-- Mends, completes and renames in the open workflow through the server, as a person would.
local function request(id, method, params)
  local reply = assert(vim.lsp.buf_request_sync(0, method, params, 60000), method)[id]
  assert(not reply.error and not reply.err, vim.inspect(reply))
  return reply.result
end

local function wait_for_errors(count)
  local errors
  assert(vim.wait(120000, function()
    errors = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
    return #errors == count
  end), 'expected ' .. count .. ' errors, found ' .. vim.inspect(errors))
  return errors
end

-- An uncaught error would leave a headless Neovim running.
local ok, failure = pcall(function()
  local exit_code
  local id = vim.lsp.start_client({
    name = 'flowsight',
    cmd = { os.getenv('FLOWSIGHT'), 'lsp' },
    root_dir = vim.fn.getcwd(),
    flags = { debounce_text_changes = 0 },
    on_exit = function(code) exit_code = code end,
  })
  vim.lsp.buf_attach_client(0, id)

  -- Neovim counts bytes, so this holds only if the server's UTF-16 columns are right.
  local fault = wait_for_errors(1)[1]
  local line = vim.fn.getline(fault.lnum + 1)
  assert(line:sub(fault.col + 1, fault.end_col) == 'biuld', vim.inspect(fault))

  vim.api.nvim_win_set_cursor(0, { fault.lnum + 1, fault.col + 1 })
  local item = request(id, 'textDocument/completion', vim.lsp.util.make_position_params(0, 'utf-16')).items[1]
  vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), 'utf-16')
  wait_for_errors(0)

  vim.api.nvim_win_set_cursor(0, { fault.lnum + 1, fault.col + 1 })
  local params = vim.lsp.util.make_position_params(0, 'utf-16')
  assert(request(id, 'textDocument/hover', params).contents.value:find('step build'), 'no hover')
  params.newName = 'compile'
  vim.lsp.util.apply_workspace_edit(request(id, 'textDocument/rename', params), 'utf-16')
  vim.cmd('silent write')

  vim.lsp.stop_client(id)
  assert(vim.wait(60000, function() return exit_code ~= nil end), 'the server did not exit')
  assert(exit_code == 0, 'the server exited with ' .. exit_code)
end)
if not ok then io.stderr:write(tostring(failure), '\n') end
vim.cmd(ok and 'qa!' or 'cquit 1')
