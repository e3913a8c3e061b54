# Your own phrases for `gate rules draft`. They are added to those that the gate knows.
# The entry below shows the form: under a role and a meaning, phrases parted by spaces.
format: 1
words:
  counted:
    ncd: 银行同业存单 可转让同业存单
