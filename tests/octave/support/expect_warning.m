function expect_warning(identifier)
%EXPECT_WARNING Fail unless the last warning has this identifier, or '' for none. Then forget it.
  [message, found] = lastwarn();
  assert(strcmp(found, identifier) && isempty(message) == isempty(identifier), 'Last warning: "%s"', message);
  lastwarn('');
end
