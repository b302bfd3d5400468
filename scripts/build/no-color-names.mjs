// What `color-name` means in the script bundles: browsers resolve colour names themselves.
export default {};
